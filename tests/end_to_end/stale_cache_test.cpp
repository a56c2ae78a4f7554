#include "tests/support/catch.hpp"
#include "tests/support/shell.hpp"

namespace dlpa::test {

TEST_CASE("a hit repeats the warnings under its own options", "[end-to-end]") {
    const Shell shell;
    shell.write("p.lp", "a :- typo. p(1/0).");
    const std::string uncached = shell.run("dlpa-ground p.lp").err;
    CHECK(shell.run("dlpa-ground --cache c p.lp -W none -W error").err.empty());
    CHECK(shell.run("dlpa-ground --cache c p.lp").err == uncached);
    CHECK_THAT(shell.run("dlpa-ground --cache c p.lp --stats -W no-undefined-predicate").err,
               contains("cache hits:             1") && contains("divides by 0") && !contains("defines typo"));
    const Finished strict = shell.run("dlpa-ground --cache c p.lp -W error");
    CHECK(strict.status == 1);
    CHECK(strict.out.empty());
    CHECK_THAT(strict.err, contains(uncached));
}

TEST_CASE("a hit needs each include to lead where it did", "[end-to-end]") {
    const Shell shell;
    const auto after = [&](const std::string& change) {
        return shell.run(change + "; dlpa-ground --cache $OLDPWD/c sub/m.lp | dlpa-solve");
    };
    REQUIRE(shell
                .run(R"(mkdir -p one/sub; cd one; echo '#include "inc.lp".' > sub/m.lp; echo old. > sub/inc.lp
        cp -r . ../two; echo other. > ../two/sub/inc.lp)")
                .status == 0);
    CHECK(after("cd one").out == "{old}\n");
    CHECK(after("cd one; echo new. > inc.lp").out == "{new}\n");
    CHECK(after("cd one; rm inc.lp").out == "{old}\n");
    CHECK(after("cd two").out == "{other}\n");
    // An include that leads to a file that was read already adds no input, but can be shadowed all the same.
    CHECK(after("cd two; echo '#include \"m.lp\".' >> sub/inc.lp").out == "{other}\n");
    CHECK(after("cd two; echo more. > m.lp").out == "{more, other}\n");
    CHECK_THAT(after("cd two; rm sub/inc.lp").err, contains("cannot find the file inc.lp"));
}

TEST_CASE("builds of one version share a cache folder but no entry", "[end-to-end]") {
    const Finished run = Shell{}.run(R"sh(echo a. > p.lp; mkdir c; cp "$(command -v dlpa-ground)" copy
        hits() { "$1" --cache c --stats p.lp 2>&1 >"$2" | sed -n 's/cache hits: *//p'; }
        hits dlpa-ground first; hits ./copy second; echo >> copy; hits ./copy third; hits dlpa-ground fourth
        cmp first third && cmp first fourth
        mv first c/0123456789abcdef.cached.dlpg; echo b. | dlpa-ground --cache c --cache-size 0 -o first; ls c)sh");
    CHECK(run.out == "0\n1\n0\n1\n");
}

} // namespace dlpa::test
