// Input at and past the stated limits, under caps on memory, time and stack.
#include "common/formats/dlpg/record_stream.hpp"
#include "common/term/symbol.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/shell.hpp"

#include <fmt/format.h>

namespace dlpa::test {
namespace {

#ifdef __SANITIZE_ADDRESS__ // which reserves more addresses than any cap allows, and has larger frames
const char* const caps = "ulimit -t 60; ";
#else
const char* const caps = "ulimit -t 10 -v 500000 -s 2048; ";
#endif

Finished runCapped(const std::string& input, const std::string& command) {
    const Shell shell;
    shell.write("input", input);
    return shell.run(caps + command);
}

/// In the pattern, {0} is the number of the copy and {1} the next number.
std::string copies(int count, std::string_view pattern, std::string_view separator = "") {
    std::string text;
    for (int copy = 0; copy < count; ++copy) {
        text.append(copy == 0 ? "" : separator).append(fmt::format(fmt::runtime(pattern), copy, copy + 1));
    }
    return text;
}

std::string nestedTerm(int depth, const std::string& core) {
    return copies(depth, "f(") + core + copies(depth, ")");
}

std::string jsonLines(const std::string& records) {
    const std::string example = projectFile("format-spec/golden/v1/example.jsonl");
    return example.substr(0, example.find('\n') + 1) + records +
           fmt::format(R"({{"record":"end","records":{},"checksum":null}})", std::ranges::count(records, '\n') + 1) +
           "\n";
}

/// Each aggregate counts the one before it, and the first counts atom 1.
std::string nestedCounts(int depth) {
    std::string records;
    for (int set = 0; set < depth; ++set) {
        records += fmt::format(R"({{"record":"set","id":{0},"elements":[[1,{1}]]}}
{{"record":"aggregate","id":{2},"function":"count","set":{0},"lower":1,"upper":5,"outside":false}}
)",
                               set, set + 1, set + 2);
    }
    return records;
}

/// Record by record, since no symbol table can hold the term.
std::string dlpgOfDoubledTerm() {
    StringOutput output;
    dlpg::RecordWriter records{output};
    records.write(dlpg::RecordTag::Header, std::string(5, '\0')); // five empty lists and texts
    const auto byte = [](auto value) { return static_cast<char>(value); };
    const char name = byte(Symbol::fromEntry(SymbolTable::predefined).code());
    std::string symbols{byte(dlpg::SymbolTag::Constant), 1, 'f'};
    for (std::uint32_t entry = SymbolTable::predefined; entry < 40; ++entry) {
        const char half = byte(Symbol::fromEntry(entry).code());
        symbols += {byte(dlpg::SymbolTag::Function), name, 2, half, half};
    }
    records.write(dlpg::RecordTag::Symbols, symbols);
    records.flush();
    return output.content();
}

struct SizedInput {
    std::string name;
    std::string text;
    std::string expected;
};

void checkRefusals(const std::vector<SizedInput>& inputs, const std::string& command) {
    for (const SizedInput& input : inputs) {
        CAPTURE(input.name, command);
        const Finished run = runCapped(input.text, command);
        CHECK(run.status == 1);
        CHECK(run.out.empty());
        CHECK_THAT(run.err, contains(input.expected));
        CHECK(run.err.size() < 5000);
    }
}

} // namespace

TEST_CASE("source past a limit is refused by name", "[end-to-end]") {
    const std::string tooDeep = "nested more than 1000 levels";
    const std::string tooWide = "more than 65536 arguments";
    const std::string tooManyCopies = "more than 1000000 copies";
    const std::string tooManyVariables = "more than 10000 variables";
    checkRefusals(
        {{"functions", "p(" + nestedTerm(100'000, "a") + ").", tooDeep},
         {"parentheses", "p" + copies(100'000, "("), tooDeep},
         {"signs", "p(" + copies(100'000, "-") + "a).", tooDeep},
         {"a sum", "p(" + copies(100'000, "1", "+") + ").", tooDeep},
         {"powers", "p(" + copies(100'000, "1", "**") + ").", tooDeep},
         {"a query", "p(" + nestedTerm(100'000, "X") + ")?", tooDeep},
         {"aggregates", "p :- " + copies(100'000, "#count{{1 : "), "syntax error"},
         {"comments", copies(2000, "%* ") + copies(2000, "*% ") + "a.", "syntax error"},
         {"a fact", "p(" + copies(65'537, "1", ",") + ").", tooWide},
         {"a term in a fact", "p(f(" + copies(65'537, "1", ",") + ")).", tooWide},
         {"a tuple", "p((" + copies(65'537, "1", ",") + ")).", tooWide},
         {"variables", "p :- q(f(" + copies(10'001, "X{0}", ",") + ")).", tooManyVariables},
         {"local variables", "p :- #count{1 : q(" + copies(10'001, "_", ",") + ")} > 0.", tooManyVariables},
         {"intervals", "p(" + copies(10'001, "1..1", ",") + ").", tooManyVariables},
         {"literals", "p :- " + copies(10'001, "q({0},X)", ",") + ".", "more than 10000 aggregates and literals"},
         {"pools in a term", "p(" + copies(2000, "(1;2)", ",") + ").", tooManyCopies},
         {"pools in a body", "p :- " + copies(20, "q(1;2)", ",") + ".", tooManyCopies},
         {"pools in a condition", "{p : " + copies(20, "q(1;2)", ",") + "}.", tooManyCopies},
         {"negated chains", "p :- " + copies(20, "not 1 < 2 < 3", ",") + ".", tooManyCopies},
         {"constants", copies(101, "#const c{0} = c{1}. ") + "p(c0).", "more than 100 others"}},
        "dlpa-ground input");
    checkRefusals({{"a file", "", "larger than 4 GiB"}}, "truncate -s 4G input && dlpa-ground input");
}

TEST_CASE("source at a limit is solved", "[end-to-end]") {
    const std::string deep = nestedTerm(998, "X");
    const std::vector<SizedInput> inputs{
        {"nesting", "q(1). p(" + deep + ") :- q(X). ok :- p(" + deep + ").", {}},
        {"a sum", "q(999). ok :- q(X" + copies(998, "+1") + ").", {}},
        {"arguments", "p(" + copies(65'536, "1", ",") + "). ok.", {}},
        {"variables", "p(" + copies(10'000, "1", ",") + "). ok :- p(" + copies(10'000, "X{0}", ",") + ").", {}},
        {"literals", "q(1). ok :- " + copies(10'000, "q(X)", ",") + ".", {}},
        {"ground literals", copies(20'000, "a{0}. ") + "ok :- " + copies(20'000, "a{0}", ",") + ".", {}},
        {"deep constants", copies(100, "#const c{0} = " + nestedTerm(990, "c{1}") + ". ") + "p(c0). ok.", {}},
        {"a term that rules build", "p(0,a). p(I+1,f(X)) :- p(I,X), I < 100000. ok :- p(100000,_).", {}},
        {"comments that do not nest", copies(30'000, "%* 50% *%\n") + "ok.", {}},
    };
    for (const SizedInput& input : inputs) {
        CAPTURE(input.name);
        CHECK(runCapped(input.text, "dlpa-ground -t 2 input | dlpa-solve --filter ok").out == "{ok}\n");
    }
}

TEST_CASE("a term that rules blow up stops the grounder", "[end-to-end]") {
    const std::string program = GENERATE(std::string{"p(a). p(f(X,X)) :- p(X)."},
                                         "p(0,\"" + copies(100'000, "x") + "\"). p(I+1,f(X,X)) :- p(I,X), I < 20.");
    const Finished run = runCapped(program, "dlpa-ground input -o out");
    CHECK(run.status == 3);
    CHECK_THAT(run.err, contains("more than 2^26 parts"));
}

TEST_CASE("questions past the limit on nesting are refused", "[end-to-end]") {
    const std::string option = GENERATE("--query", "--assume");
    const std::string ask =
        "echo 'p(" + nestedTerm(998, "a") + ").' | dlpa-ground | dlpa-solve " + option + " \"$(<input)\"";
    CHECK(runCapped("p(" + nestedTerm(998, "a") + ")", ask).status == 0);
    checkRefusals({{"functions", "p(" + nestedTerm(30'000, "a") + ")", "at most 1000 levels"},
                   {"tuples", "p" + copies(100'000, "("), "at most 1000 levels"}},
                  ask);
}

TEST_CASE("ground programs past a limit are refused", "[end-to-end]") {
    const std::string doubling =
        R"({"record":"term","id":0,"name":"f","negated":false,"arguments":[1]})"
        "\n" +
        copies(40,
               R"({{"record":"term","id":{1},"name":"f","negated":false,"arguments":[{{"term":{0}}},{{"term":{0}}}]}})"
               "\n");
    checkRefusals({{"dlpg: a term", dlpgOfDoubledTerm(), "more than 2^26 parts"},
                   {"JSON: a term", jsonLines(doubling), "more than 2^26 parts"},
                   {"JSON: nesting", jsonLines("{\"record\":" + copies(100'000, "[") + "\n"), "at most 16 levels"},
                   {"aspif: a head", "asp 1 0 0\n1 0 2000000000 1\n0\n", "too short for the 2000000000 items"},
                   {"aspif: an atom", "asp 1 0 0\n1 0 1 99999999999 0 0\n0\n", "99999999999"},
                   {"smodels: a body", "1 2 2000000000 0 3\n0\n", "too short for the 2000000000 items"}},
                  GENERATE("dlpa-solve input", "dlpa-inspect input"));
}

TEST_CASE("ground programs may be deep in every format", "[end-to-end]") {
    const std::string format = GENERATE("dlpg", "json", "aspif", "smodels");
    CAPTURE(format);
    const Finished run = runCapped("p(0,a). p(I+1,f(X)) :- p(I,X), I < 30000. #show. #show X : p(30000,X).",
                                   "dlpa-ground --format=" + format + " input | dlpa-solve");
    CHECK((run.out == "{" + nestedTerm(30'000, "a") + "}\n"));
}

TEST_CASE("aggregates in a ground program may nest to any depth", "[end-to-end]") {
    const std::string program =
        jsonLines(R"({"record":"predicate","id":0,"name":"p","arity":0,"negated":false,"visibility":"shown"})"
                  "\n"
                  R"({"record":"atom","id":1,"predicate":0,"arguments":[]})"
                  "\n" +
                  nestedCounts(20'000) +
                  R"({"record":"rule","source":0,"head":[1],"body":[20001]})"
                  "\n");
    CHECK(runCapped(program, "dlpa-solve input").out == "{}\n");
    CHECK(runCapped(program, "dlpa-inspect --format=aspif input | dlpa-solve").out == "{}\n");
}

} // namespace dlpa::test
