#include "common/diagnostics/warning.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/shell.hpp"

namespace dlpa::test {

TEST_CASE("-W error lets nothing answer and replaces no file", "[end-to-end]") {
    // One warning comes before grounding, and the other after most of the program has been written.
    const std::string program = GENERATE("a :- typo.", "{p(0..30000)}. :- p(X), 1/X > 5.");
    const Shell shell;
    shell.write("p.lp", program);
    const Finished kept = shell.run("echo old > kept; dlpa-ground -W error p.lp -o kept; echo $?; "
                                    "dlpa-ground -W error p.lp -o new; cat kept; ls");
    CHECK(kept.out == "1\nold\nkept\np.lp\n");
    CHECK_THAT(kept.err, contains("p.lp:1:") && contains("error: the warning above is an error under -W error"));
    for (const std::string options : {"", "--format=aspif", "--cache c"}) {
        const Finished piped = shell.run("dlpa-ground -W error p.lp " + options + " | dlpa-solve");
        CHECK(piped.status == 1);
        CHECK(piped.out.empty());
    }
}

TEST_CASE("-W options apply from left to right", "[end-to-end]") {
    const auto [options, status, warns] = GENERATE(table<std::string, int, bool>({
        {"-W error -W no-undefined-predicate", 0, false},
        {"-W none -W error", 0, false},
        {"-W error -W no-table", 1, true},
        {"-W error -W no-error", 0, true},
        {"-W none -W undefined-predicate", 0, true},
        {"-W none -W all", 0, true},
    }));
    const Finished run = Shell{}.run("echo 'a :- b.' | dlpa-ground " + options);
    CHECK(run.status == status);
    CHECK(run.err.empty() != warns);
}

TEST_CASE("both tools take the name of every warning", "[end-to-end]") {
    std::string options = " -W error";
    for (const std::string_view name : warningNames) {
        options.append(" -W no-").append(name);
    }
    const Shell shell;
    const Finished run = shell.run("touch file; echo 'a :- b.' | dlpa-ground --cache file/c" + options +
                                   " | dlpa-solve --filter c" + options);
    CHECK(run.out == "{}\n");
    CHECK(run.err.empty());
    CHECK(shell.run("echo a. | dlpa-ground --cache file/c -W error").status == 1);
    CHECK(shell.run("dlpa-solve -W no-such").status == 2);
}

TEST_CASE("the warning about earlier tables obeys -W", "[end-to-end]") {
    const Shell shell;
    const std::string again = "echo 'q(1).' | dlpa-ground | dlpa-solve --csv-dir o ";
    REQUIRE(shell.run("echo 'p(1).' | dlpa-ground | dlpa-solve --csv-dir o").status == 0);
    const Finished refused = shell.run(again + "-W error; ls o");
    CHECK_THAT(refused.err, contains("p.csv [-W no-stale-table]"));
    CHECK(refused.out == "p.csv\n");
    CHECK(shell.run(again + "-W no-stale-table").err.empty());
}

TEST_CASE("a false external can be assumed false", "[end-to-end]") {
    const Shell shell;
    REQUIRE(shell.run("echo '#external e. #external f(1..2). a :- e. {b(1)}.' | dlpa-ground -o p.dlpg").status == 0);
    CHECK(shell.run("dlpa-solve p.dlpg --assume 'not e, not f(2), not f(3), b(1)' --explain").out == "{b(1)}\n");
    for (const std::string assumed : {"f(3)", "not g", "not b(2)"}) {
        CHECK_THAT(shell.run("dlpa-solve p.dlpg --assume '" + assumed + "'").err, contains("does not know the atom"));
    }
}

TEST_CASE("a name on the solver's command line that the program lacks gets a word", "[end-to-end]") {
    const Shell shell;
    shell.write("p.lp", "shift(night). {work(S,1)} :- shift(S). -idle(1). never(X) :- shift(X), X < 0. inner. "
                        "#show work/2. #show -idle/1. #show never/1. #show total(1). #show none(X) : never(X).");
    REQUIRE(shell.run("dlpa-ground p.lp -o p.dlpg && dlpa-ground p.lp --format=aspif -o p.aspif").status == 0);
    const auto solve = [&](const std::string& arguments) { return shell.run("dlpa-solve -W error " + arguments); };
    for (const auto& [arguments, words] : std::vector<std::pair<std::string, std::string>>{
             {"p.dlpg --filter wrk", "no predicate wrk [-W no-unknown-predicate]\n  hint: did you mean work/2?"},
             {"p.dlpg --filter never,work/1", "no predicate work/1"},
             {"p.dlpg --filter=+idle", "did you mean -idle/1?"},
             {"p.dlpg --filter night", "no predicate night"},
             {"p.dlpg --filter inner", "does not show inner"},
             {"p.dlpg --query 'shift(X), not wokr(X,1)'", "did you mean work/2?"},
             {"p.dlpg --query 'idle(1)'", "did you mean -idle/1?"},
             {"p.dlpg --query 'work(nigth,1)'", "[-W no-misspelt-constant]\n  hint: did you mean night?"},
             {"p.dlpg --query 'work(S,1), S != \"night\"'", "did you mean night?"},
             {"p.dlpg --assume 'work(nigth,1)'", "did you mean night?"},
             {"p.aspif --filter totl", "did you mean total/1?"},
             {"p.aspif --query 'wrk(S,1)'", "did you mean work/2?"}}) {
        const Finished run = solve(arguments);
        CHECK_THAT(run.err, contains(words));
        CHECK(run.status == 1);
        CHECK(run.out.empty());
    }
    for (const std::string arguments : {"p.dlpg --filter work,idle,never/1,total,none", "p.aspif --filter work/2",
                                        "p.dlpg --query 'inner, not never(day), total(X), not none(X)'"}) {
        CHECK(solve(arguments).err.empty());
    }
    CHECK(shell.run("dlpa-solve p.dlpg --filter wrk").out == "{}\n");
}

} // namespace dlpa::test
