#include "tests/support/catch.hpp"
#include "tests/support/shell.hpp"

namespace dlpa::test {

TEST_CASE("one ground file answers many questions", "[end-to-end]") {
    const Shell shell;
    shell.write("p.lp",
                "n(1..3). 1 {p(X) : n(X)} 2. :- p(1), p(2). q(f(X)) :- p(X), X > 1. :~ p(X). [X@1,X] #show p/1.");
    REQUIRE(shell.run("dlpa-ground p.lp -o p.dlpg").status == 0);
    const auto [options, output] = GENERATE(table<std::string, std::string>({
        {"--assume 'not p(1)'", "{p(2)}\nCOST 2@1\nOPTIMUM\n"},
        {"--assume 'q( f(3) ), n(1)' --assume 'p(1)'", "{p(1), p(3)}\nCOST 4@1\nOPTIMUM\n"},
        {"--assume 'not n(1)'", "INCOHERENT\n"},
        {"--cost-bound 2@1 -n 0 | sort", "COST 1@1\nCOST 2@1\n{p(1)}\n{p(2)}\n"},
        {"--cost-bound 0@1", "INCOHERENT\n"},
        {"--query 'n(X), not p(X)'", "X = 2\nX = 3\nCOST 1@1\nOPTIMUM\n"},
        {"--query 'p(X), q(f(Y)), X < Y' --brave --cost-bound 9@1", "X = 1, Y = 3\nX = 2, Y = 3\n"},
        {"--query 'p(2)?' --brave | head -1", "p(2) is bravely false.\n"},
        {"--query 'p(1), not q(_)' | head -1", "p(1), not q(_) is cautiously true.\n"},
        {"--query 'p(X)' --format=json | grep -o '\"Value.*}]'",
         R"x("Value": ["p(1)"], "Costs": [1], "Substitutions": [{"X":"1"}])x"
         "\n"},
        {"--format=competition; echo $?", "ANSWER\np(1).\nCOST 1@1\nOPTIMUM\n30\n"},
        {"--format=competition --cost-bound 1@1; echo $?", "ANSWER\np(1).\nCOST 1@1\n10\n"},
        {"--format=competition --cost-bound 0@1; echo $?", "INCONSISTENT\n20\n"},
        {"--assume 'p(7)' 2>&1 | head -1", "--assume: error: the ground program does not know the atom p(7)\n"},
        {"--query 'not p(X)' 2>&1 | head -1",
         "--query: error: variable X is unsafe: no positive atom gives it a value\n"},
        {"--query 'p(X+1)' 2>&1 | head -1", "--query:1:4: error: syntax error: expected ',' or ')'\n"},
        {"--cost-bound 3 2>/dev/null; echo $?", "2\n"},
    }));
    CAPTURE(options);
    CHECK(shell.run("export LC_ALL=C; dlpa-solve p.dlpg " + options).out == output);
}

TEST_CASE("a query in the program survives the formats that can hold it", "[end-to-end]") {
    const Shell shell;
    shell.write("p.lp", "e(a,b). e(b,c) | e(b,d). r(X,Y) :- e(X,Y). r(X,Z) :- r(X,Y), e(Y,Z).\nr(a,Y)?\nf.");
    for (const std::string route : {"", "--format=json", "--format=text | dlpa-ground"}) {
        CHECK(shell.run("dlpa-ground p.lp " + route + " | dlpa-solve").out == "Y = b\n");
        CHECK(shell.run("dlpa-ground p.lp " + route + " | dlpa-solve --brave").out == "Y = b\nY = c\nY = d\n");
    }
    CHECK(shell.run("echo '{a;b}.' | dlpa-ground --format=aspif | dlpa-solve --assume 'a, not b' -n 0").out == "{a}\n");
}

TEST_CASE("projection merges answer sets", "[end-to-end]") {
    const auto count = [](const std::string& program, const std::string& options) {
        return Shell{}.run("echo '" + program + "' | dlpa-ground | dlpa-solve -n 0 " + options + " | wc -l").out;
    };
    CHECK(count("{p(1..3); q(1..3)}. :- p(X), not q(X). #show p/1.", "") == "27\n");
    CHECK(count("{p(1..3); q(1..3)}. :- p(X), not q(X). #show p/1.", "--project") == "8\n");
    CHECK(count("{p(1..3); q(1..40)}. #project p(X) : X = 1..2.", "--project") == "4\n");
    CHECK(count("{p(1..3)}. 2 {q(1..4)} 2. #project q/1.", "--project") == "6\n");
}

TEST_CASE("--improving prints ever better answer sets", "[end-to-end]") {
    const Finished run =
        Shell{}.run(R"(echo '{p(1..30)}. :- not p(X), not p(Y), Y = X*2, X = 1..15. #minimize{X : p(X)}.' |
        dlpa-ground | dlpa-solve --improving > out; grep COST out | tr -dc '0-9@\n' | sort -c -n -r -u && tail -n 1 out; grep -c OPTIMUM out)");
    CHECK(run.out == "OPTIMUM\n1\n");
}

TEST_CASE("included files are read once, and count for the cache", "[end-to-end]") {
    const Finished run = Shell{}.run(R"(mkdir sub; echo '#include "part.lp". #include "part.lp". a.' > sub/main.lp
        for fact in b c; do echo "$fact. #include \"main.lp\"." > sub/part.lp; dlpa-ground --cache kept sub/main.lp | dlpa-solve; done)");
    CHECK(run.out == "{a, b}\n{a, c}\n");
}

TEST_CASE("warnings go to standard error and can be turned off", "[end-to-end]") {
    const Shell shell;
    CHECK_THAT(shell.run("echo 'a :- b.' | dlpa-ground").err, contains("[-W no-undefined-predicate]"));
    CHECK(shell.run("echo 'a :- b.' | dlpa-ground -W no-undefined-predicate").err.empty());
    CHECK(shell.run("echo 'p(1/0) :- b.' | dlpa-ground -Wnone").err.empty());
    CHECK(shell.run("dlpa-ground -W no-such").status == 2);
}

TEST_CASE("text output shows which aggregates share a set", "[end-to-end]") {
    const Finished run =
        Shell{}.run("echo '{p(1..2)}. a :- #sum{X : p(X)} > 1. b :- #max{X : p(X)} = 1.' | dlpa-ground --format=text");
    CHECK_THAT(run.out, contains("a :- 2 <= #sum{T,N : _set0(T,N)}.") && contains("b :- #max{T,N : _set0(T,N)} = 1.") &&
                            contains("% set 0, used 2 times\n_set0(1,1) :- p(1).\n"));
}

} // namespace dlpa::test
