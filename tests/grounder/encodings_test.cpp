#include "common/unicode/encoding.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/pipeline.hpp"
#include "tests/support/saved_text.hpp"
#include "tests/support/shell.hpp"

namespace dlpa::test {

TEST_CASE("a program means the same however it was saved", "[grounder]") {
    for (const auto& [how, bytes] :
         savedForms(u"% dialect: core2\n% café\np(\"Köln €\"). % note\nq(X) :- X = 1-2.\n")) {
        INFO(how);
        CHECK(answers(bytes) == "{p(\"Köln €\"), q(-1)}");
    }
    CHECK(answers(inUtf16(u"\uFEFFp(\"😀付\").", std::endian::big)) == "{p(\"😀付\")}");
    CHECK(answers("p(\"é\"). q(\"\xE9\").") == "{p(\"é\"), q(\"é\")}");
}

TEST_CASE("an error has the same place however the program was saved", "[grounder]") {
    for (const auto& [how, bytes] : savedForms(u"a.\n\np(\"é\",X).\n")) {
        INFO(how);
        CHECK_THAT(groundingError(bytes), contains("test.dl:3:7: error") && contains("| p(\"é\",X).\n"));
    }
}

TEST_CASE("unusual spaces are blanks, except in strings", "[grounder]") {
    CHECK(answers("\u00A0a\u00A0:-\u202Fnot\u00A0b.\u200B\n\uFEFFc\u3000.") == "{a, c}");
    CHECK(answers("p(\"a\u00A0b\").") == "{p(\"a\u00A0b\")}");
    CHECK(answers("a\xA0:- not b.") == "{a}");
}

TEST_CASE("a bound may follow a full stop that follows a number", "[grounder]") {
    CHECK(answers("#const n=1.2{a;b}.") == "{a, b}");
}

TEST_CASE("a guess at the encoding is reported where it can matter", "[end-to-end]") {
    const Shell shell;
    shell.write("comment.dl", "p(\"a\"). % \"caf\xE9\"\n");
    shell.write("string.dl", "% caf\xE9\np(\"caf\xE9\").\n");
    CHECK(shell.run("dlpa-ground comment.dl").err.empty());
    CHECK_THAT(shell.run("dlpa-ground string.dl").err, contains("string.dl:2:7: warning") && contains("Windows-1252"));
    CHECK(shell.run("dlpa-ground -W no-encoding string.dl").err.empty());
}

TEST_CASE("an included file is decoded, and is cached by its bytes", "[end-to-end]") {
    const Shell shell;
    shell.write("main.lp", "#include \"part.lp\".");
    shell.write("part.lp", inUtf16(u"\uFEFFa.\r\n", std::endian::little));
    CHECK(shell.run("dlpa-ground --cache c main.lp | dlpa-solve").out == "{a}\n");
    CHECK_THAT(shell.run("dlpa-ground --cache c --stats main.lp").err, contains("cache hits:             1"));
}

TEST_CASE("what is no text is named", "[grounder]") {
    CHECK_THAT(groundingError("PK\x03\x04..."), contains("a workbook"));
    CHECK_THAT(groundingError({"\xFF\xFE\0\0a\0\0\0", 8}), contains("UTF-32"));
    CHECK_THAT(groundingError(inUtf16(u"\uFEFFa.\nb.", std::endian::little) + "c"),
               contains("test.dl:2: error") && contains("half a character"));
    CHECK_THAT(groundingError(inUtf16(u"\uFEFFa\xD800.", std::endian::big)), contains("half a character"));
}

TEST_CASE("only well-formed UTF-8 counts as such", "[common]") {
    CHECK(isUtf8("plain words, then é € 😀"));
    for (const char* bytes : {"\x80", "\xC3", "\xC0\xAF", "\xED\xA0\x80", "\xF4\x90\x80\x80", "eight by\xFF"}) {
        CHECK(!isUtf8(bytes));
    }
}

} // namespace dlpa::test
