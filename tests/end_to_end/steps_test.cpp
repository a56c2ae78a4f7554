#include "tests/support/catch.hpp"
#include "tests/support/shell.hpp"

namespace dlpa::test {
namespace {

constexpr const char* climb = "#include <incmode>. floor(0). #show floor/1. #const top = 2.\n"
                              "#program step(k). {floor(k)} :- floor(k-1).\n"
                              "#program check(k). :- query(k), not floor(top).\n";
constexpr const char* plan = "{floor(0), floor(1), floor(2)}\n";

} // namespace

TEST_CASE("steps go through a pipe, a file and the cache until one has an answer set", "[end-to-end]") {
    const Shell shell;
    shell.write("p.lp", climb);
    const std::string command = GENERATE(
        "dlpa-ground p.lp | dlpa-solve --verify", "dlpa-ground p.lp | dlpa-solve -t 2",
        "dlpa-ground --format=json p.lp | dlpa-solve", "dlpa-ground -c imax=3 --format=aspif p.lp | dlpa-solve",
        "dlpa-ground -c imax=3 --format=text p.lp | dlpa-ground | dlpa-solve",
        "dlpa-ground -c imax=9 p.lp -o p.dlpg && dlpa-inspect --check --format=json p.dlpg -o p.json && dlpa-solve "
        "p.json",
        "dlpa-ground -c imax=9 --cache c p.lp > /dev/null && dlpa-ground -c imax=9 --cache c p.lp | dlpa-solve",
        "dlpa-ground --cache c -W no-cache p.lp | dlpa-solve", "dlpa --const imax=9 --format=text p.lp");
    const Finished run = shell.run(command);
    CAPTURE(command);
    CHECK(run.out == plan);
    CHECK(run.err.empty());
    CHECK(run.status == 0);
}

TEST_CASE("imin, imax and istop say how many steps are solved", "[end-to-end]") {
    const Shell shell;
    shell.write("p.lp", climb);
    const auto [options, result] = GENERATE(table<std::string, std::string>({
        {"", "SATISFIABLE 3 [0, 0, 1]"},
        {"-c imax=2", "UNSATISFIABLE 2 [0, 0]"},
        {"-c imax=0", "UNKNOWN 1 [0]"},
        {"-c imin=4", "SATISFIABLE 4 [0, 0, 1, 2]"},
        {R"(-c 'istop="UNSAT"')", "UNSATISFIABLE 1 [0]"},
        {R"(-c 'istop="UNSAT"' -c top=0 -c imax=2)", "SATISFIABLE 2 [1, 2]"},
    }));
    shell.write("calls.py", "import json, sys\nr = json.load(sys.stdin)\n"
                            "print(r['Result'], r['Calls'], [len(c.get('Witnesses', [])) for c in r['Call']])");
    CHECK(shell.run("dlpa-ground p.lp " + options + " | dlpa-solve -n 0 --format=json | python3 calls.py").out ==
          result + "\n");
}

TEST_CASE("assumptions, queries and explanations apply to each step", "[end-to-end]") {
    const Shell shell;
    shell.write("p.lp", climb);
    CHECK(shell.run("dlpa-ground p.lp | dlpa-solve --assume 'floor(3)'").out ==
          "{floor(0), floor(1), floor(2), floor(3)}\n");
    // The query brings terms into the solver's table that later steps declare too.
    shell.write("named.lp", "#program step(k). at(f(k),g(k)) :- floor(k).");
    CHECK(shell.run("dlpa-ground p.lp named.lp | dlpa-solve --query 'at(f(2),X)'").out == "X = g(2)\n");
    CHECK_THAT(shell.run("dlpa-ground -c imax=2 p.lp | dlpa-solve --explain").out,
               contains("p.lp:3: :- query(k), not floor(top)."));
}

TEST_CASE("what cannot hold steps refuses them by name", "[end-to-end]") {
    const Shell shell;
    shell.write("p.lp", climb);
    const auto [command, message] = GENERATE(table<std::string, std::string>({
        {"dlpa-ground p.lp -o out", "set imax"},
        {"dlpa-ground p.lp --format=text", "set imax"},
        {"dlpa-ground p.lp --format=smodels | cat", "smodels cannot hold a program in steps"},
        {"dlpa-ground p.lp | dlpa-solve --format=dlv", "cannot show a program in steps"},
        {"dlpa-ground -c imax=3 p.lp | dlpa-cluster", "a program in steps is not supported"},
        {"echo '#edge (1,2).' | dlpa-ground --format=smodels", "smodels cannot hold #edge"},
    }));
    const Finished run = shell.run(command);
    CHECK(run.status == 1);
    CHECK(run.out.empty());
    CHECK_THAT(run.err, contains(message));
    CHECK(shell.run("test -e out").status == 1);
}

TEST_CASE("an answer rests only on closed steps", "[end-to-end]") {
    const Shell shell;
    shell.write("p.lp", climb);
    REQUIRE(shell.run("dlpa-ground -c imax=3 --format=json p.lp -o p.json").status == 0);
    CHECK(shell.run("head -n -1 p.json | dlpa-solve").out == plan);
    const Finished open = shell.run("head -n -2 p.json | dlpa-solve");
    CHECK(open.out.empty());
    CHECK_THAT(open.err, contains("incomplete"));
    CHECK_THAT(shell.run(R"(sed 's/"value":"true"/"value":"free"/' p.json | dlpa-solve)").err, contains("checksum"));
    shell.write("broken.lp", "#program step(k). big(2**(31*k+1)).");
    const Finished failed = shell.run("dlpa-ground p.lp broken.lp | dlpa-solve");
    CHECK(failed.out.empty());
    CHECK_THAT(failed.err, contains("overflow"));
}

TEST_CASE("threads that share their binary clauses learn facts within a step", "[end-to-end]") {
    const Shell shell;
    shell.write("p.lp", R"(#include <incmode>. #show a/2.
        {a(3,0); a(2,0)}. :- b(5,0). b(4..5,0) :- 2 #count{X : a(X,0)}. {a(4,0); a(1,0)} :- a(3,0).
        #program step(t). {a(2,t); a(4,t)}.
        #program check(t). :- query(t), not a(4,t). :~ a(X,t). [X\3-1@X\2,X,t])");
    CHECK(shell.run("dlpa-ground p.lp | dlpa-solve -n 0 -t 2 --time-limit 20").out ==
          "{a(3,0), a(4,1)}\nCOST -1@1 0@0\nOPTIMUM\n");
}

TEST_CASE("a call has no value for dlpa-clingo, and the other tools refuse it", "[end-to-end]") {
    const Shell shell;
    shell.write("p.lp", "q(1). p(@f(X)) :- q(X). r :- q(X), X = @g. s(@h(1;2)).");
    const Finished run = shell.run("dlpa-clingo -V0 p.lp");
    CHECK(run.out == "q(1)\nSATISFIABLE\n");
    CHECK_THAT(run.err, contains("info: operation undefined"));
    CHECK_THAT(shell.run("dlpa-ground p.lp").err, contains("scripts are not supported"));
}

TEST_CASE("a fault in a step that the solver never asks for is none", "[end-to-end]") {
    const Shell shell;
    shell.write(
        "p.lp",
        "#include <incmode>. #show a/0. #program step(t). {b(t)}. a :- b(t). #program check(t). :- query(t), not a.");
    const Finished run = shell.run("dlpa-ground p.lp | dlpa-solve");
    CHECK(run.out + run.err == "{a}\n");
    CHECK(run.status == 0);
    CHECK_THAT(shell.run("dlpa-ground -c imin=3 p.lp | dlpa-solve").err,
               contains("has its rules from an earlier step"));
}

TEST_CASE("aspif carries externals that a later step defines", "[end-to-end]") {
    const Shell shell;
    shell.write("p.lp", "#include <incmode>. #const imax = 2. #const imin = 2. #external e. #show e/0. #show q/0.\n"
                        "#program step(t). q :- #count{1 : e; 2 : q} != 1. e :- q. q :- e.");
    CHECK(shell.run("dlpa-ground --format=aspif p.lp | dlpa-solve").out == "{}\n{e, q}\n");
    shell.write("idle", "asp 1 0 0 incremental\n5 1 1\n4 1 a 1 1\n1 0 1 1 0 2 2 -2\n1 1 1 2 0 0\n0\n0\n");
    CHECK(shell.run("dlpa-solve idle").out == "{a}\n{a}\n");
}

TEST_CASE("the grounder waits for its reader, and ends well when that has gone", "[end-to-end]") {
    const Shell shell;
    shell.write("p.lp", "#include <incmode>. #program step(t). p(t) :- X = 1..3000000, X \\ 2 = 3. q(t).");
    const Finished run = shell.run("dlpa-ground --stats p.lp | sleep 0.5");
    CHECK(run.status == 0);
    CHECK_THAT(run.err, Catch::Matchers::Matches("facts: +[0-3]\n(.|\n)*"));
}

TEST_CASE("--assume sets an external of a stored file", "[end-to-end]") {
    const Shell shell;
    shell.write("p.lp", "#external rain. #external sun. [true] wet :- rain, not sun. :- not rain, not sun.");
    const std::string format = GENERATE("dlpg", "json", "aspif");
    REQUIRE(shell.run("dlpa-ground p.lp -o p --format=" + format).status == 0);
    CHECK(shell.run("dlpa-solve --verify -n 0 p").out == "{sun}\n");
    CHECK(shell.run("dlpa-solve --verify -n 0 p --assume rain").out == "{rain, sun}\n");
    CHECK(shell.run("dlpa-solve --verify -n 0 p --assume 'rain, not sun'").out == "{rain, wet}\n");
    CHECK_THAT(shell.run("dlpa-solve --explain p --assume 'not sun'").out, contains(":- not rain, not sun."));
}

TEST_CASE("--explain blames the edges that take part", "[end-to-end]") {
    const Shell shell;
    shell.write("p.lp", "{a; b}.\n:- not a.\n#edge (1,2).\n#edge (2,1) : a.\n#edge (3,4) : b.\n");
    CHECK(
        shell.run("dlpa-ground p.lp | dlpa-solve --explain | grep -v '^ '").out ==
        "INCOHERENT\nThese cannot hold together:\np.lp:2: :- not a.\np.lp:3: #edge (1,2).\np.lp:4: #edge (2,1) : a.\n");
}

TEST_CASE("dlpa-solve follows heuristics unless it is told not to", "[end-to-end]") {
    const Shell shell;
    REQUIRE(shell.run("echo '{a; b; c}. :- not a, not b. #heuristic c. [1,true]' | dlpa-ground -o p").status == 0);
    CHECK(shell.run("dlpa-solve p --filter c").out == "{c}\n");
    CHECK(shell.run("dlpa-solve p --filter c --heuristic=none").out == "{}\n");
    CHECK(shell.run("dlpa-solve p -n 0 --dom-mod=false,show --enum-mode=domRec | sort").out == "{a, c}\n{b, c}\n");
    CHECK(shell.run("dlpa-solve p --dom-mod=false,shown").status == 2);
    CHECK_THAT(shell.run("echo '{a}.' | dlpa-ground | dlpa-solve --enum-mode=domRec").err,
               contains("no answer set is preferred"));
}

} // namespace dlpa::test
