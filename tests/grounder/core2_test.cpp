#include "tests/support/catch.hpp"
#include "tests/support/pipeline.hpp"

namespace dlpa::test {

TEST_CASE("constructs of ASP-Core-2 and gringo mean what they mean at home", "[grounder]") {
    const auto [text, result] = GENERATE(table<std::string, std::string>({
        {"1 {a; b} 1.", "{a} {b}"},
        {"{p(1..3)} = 2. :- p(2).", "{p(1), p(3)}"},
        {"3 = #sum{X : p(X) : X = 1..3}.", "{p(1), p(2)} {p(3)}"},
        {"{p} 1+a.", "{}"},
        {"{p} >= 0?1.", "{p}"},
        {"f(-1;1). n(N) :- N = {A**2 = 1 : f(A); 1 = 1}. #show n/1.", "{n(3)}"},
        {"q(1..2,a;b).", "{q(b), q(1,a), q(2,a)}"},
        {"p((1,2);(3,);()).", "{p(()), p((3,)), p((1,2))}"},
        {"p(-7/2, -7\\2, -2**2, 2**3**2, |-3|, 6&3, 6?3, 6^3, ~5, 0x1f).", "{p(-3,-1,4,512,3,2,7,5,-6,31)}"},
        {"p(-f(a)). q(X) :- p(-X).", "{p(-f(a)), q(f(a))}"},
        {"p(4). p(f(3)). q(X) :- p(2*X). r(X) :- p(f(X+1)).", "{p(4), p(f(3)), q(2), r(2)}"},
        {"p(X,Y) :- 1 <= X < Y <= 2. a :- not 1 < 2 < 2.", "{a, p(1,2)}"},
        {"a :- not not a.", "{} {a}"},
        {"not a | b. {a}.", "{} {a, b}"},
        {"a :- #true. b :- #false. #false :- b.", "{a}"},
        {"d(1..2). {p(X)} :- d(X). :- not all. all :- p(X) : d(X). #show p/1.", "{p(1), p(2)}"},
        {"p(X) : X = 1..2.", "{p(1)} {p(2)}"},
        {"c. p(1..2) : c | q.", "{c, p(1), p(2)} {c, q}"},
        {"p(1,2). a :- not p(1,_). b :- not p(2,_).", "{b, p(1,2)}"},
        {"p(M,N) :- M = #min{}, N = #sum+{2; -3; a}.", "{p(#sup,2)}"},
        {"p(\"a\\\"b\\n\"). %* q. %* nested *% r. *% s.", "{s, p(\"a\\\"b\\n\")}"},
        {"p(1..2). #show. #show X+1 : p(X). #show \"end\".", "{2, 3, \"end\"}"},
        {"#const n = m+1. #const m = 1. #const m = 2. [override] p(n).", "{p(3)}"},
        {"#program base. #defined d/0. #external e. #external t. [true] #external f. [free]", "{f, t} {t}"},
        {"{a; b}. #maximize{1,a : a; 1,b : b}. :~ a. [2@1]", "{b}"},
        {"t :- not u(1/0). {}.", "{}"},
    }));
    CAPTURE(text);
    CHECK(answers(text) == result);
}

TEST_CASE("a tuple pays once across all weak constraints", "[grounder]") {
    const auto costs = solveText("p(1..2). :~ p(X). [1@1] #minimize{1@1 : p(1); X@2,X : p(X); -4}.").summary.costs;
    CHECK(costs == std::vector<solver::Cost>{{2, 3}, {1, 1}, {0, -4}});
}

TEST_CASE("recursion through aggregates has gringo's semantics", "[grounder]") {
    const auto [text, result] = GENERATE(table<std::string, std::string>({
        {"a :- #count{1 : a} >= 1.", "{}"},
        {"a :- not #count{1 : a} < 1.", "{} {a}"},
        {"a :- #sum{1,x : a; -1,y : b} >= 0. a :- b. b :- a.", "{a, b}"},
        {"a :- #count{1 : a; 2 : b} != 1. a :- b. b :- a.", "{a, b}"},
        {"a :- #sum{1,x : a,b; -1,y : b,a} >= 0. b :- a.", "{a, b}"},
        {"a :- a : a.", "{a}"},
        {"{c}. p :- d. d :- p. p : not c | p : d. p :- c.", "{c, d, p}"},
    }));
    CAPTURE(text);
    CHECK(answers("% dialect: core2\n" + text) == result);
}

TEST_CASE("a monotone recursion over facts leaves only facts", "[grounder]") {
    const std::string control = "owns(a,b,60). owns(b,c,30). owns(a,c,30). firm(a;b;c)."
                                "controls(X,Y) :- firm(X), firm(Y), X != Y, "
                                "  #sum+{S : owns(X,Y,S); S,Z : controls(X,Z), owns(Z,Y,S)} > 50. #show controls/2.";
    CHECK(answers(control) == "{controls(a,b), controls(a,c)}");
    CHECK(groundText(control).statistics.rules == 0);
}

TEST_CASE("a long pool expands in linear space", "[grounder]") {
    std::string pool = "0";
    for (int value = 1; value < 20000; ++value) {
        pool += ";" + std::to_string(value);
    }
    CHECK(groundText("p(" + pool + "). q(f((" + pool + "))).").statistics.facts == 40000);
}

TEST_CASE("an assignment over guessed atoms has linear size", "[grounder]") {
    const grounder::Statistics counted = groundText("{p(1..1000)}. n(N) :- N = #count{X : p(X)}.").statistics;
    CHECK(counted.setsWritten == 1);
    CHECK(counted.size == 1000 + 1000 + 1001);
}

TEST_CASE("#avg is compared exactly, and #any asks for one term", "[grounder]") {
    CHECK(answers("{p(1;2)}. a :- 1 < #avg{X : p(X)} < 2. :- not a.") == "{a, p(1), p(2)}");
    CHECK(answers("p(1;2;6). m(M) :- M = #avg{X : p(X)}. n(M) :- M = #avg{X : p(X), X < 3}. #show m/1. #show n/1.") ==
          "{m(3)}");
    CHECK(answers("{p(1;5)}. :- not #any{X : p(X)} > 3. :- #any{X : p(X)} != 5.") == "{p(5)}");
    CHECK(answers("{p}. a :- #any{x : p}.") == "{} {a, p}");
}

TEST_CASE("syntax decides the dialect unless it is fixed", "[grounder]") {
    const std::string differs = "p(X) :- X = 1 - 2. ";
    CHECK(answers(differs) == "{}");
    CHECK(answers(differs + "#show p/1.") == "{p(-1)}");
    CHECK(answers(differs + "%* closed *%") == "{p(-1)}");
    CHECK(answers(differs + "#show p/1. a v a.") == "{}");
    CHECK(answers("% dialect: core2\n" + differs) == "{p(-1)}");
    CHECK(answers("% dialect: core2\n" + differs, {.maxInt = {}, .constants = {}, .dialect = grounder::Dialect::Dlv}) ==
          "{}");
    CHECK(answers("% dialect: dlv\n%* a.\nb. %*%") == "{b}");
}

TEST_CASE("an unclear dialect is mentioned once, and only where it matters", "[grounder]") {
    const std::string twice = warningsOf("n(1). p(X) :- n(Y), X = Y - 2. q(X) :- n(Y), X = Y - 3.");
    CHECK_THAT(twice, contains("warning: the dialect is not clear") && contains("--dialect=core2"));
    CHECK(twice.find("warning") == twice.rfind("warning"));
    CHECK_THAT(warningsOf("n(1). a :- #min{X : n(X), X > 1} > 0."), contains("false on the empty set"));
    CHECK(warningsOf("n(3). p(X) :- n(Y), X = Y - 2. a :- #min{X : n(X)} > 0.").empty());
    CHECK(warningsOf("a v b. p(X) :- X = 1 - 2.").empty());
}

TEST_CASE("warnings have places and come once for each", "[grounder]") {
    CHECK_THAT(warningsOf("edge(1,2). a :- egde(1,2)."),
               contains("1:17: warning: no rule or fact defines egde/2") && contains("did you mean edge/2?"));
    CHECK_THAT(warningsOf("p(1,2). a :- p(1)."), contains("did you mean p/2?"));
    CHECK(warningsOf("#defined p/1. a :- p(1).").empty());
    CHECK_THAT(warningsOf("p(1). a(X) :- p(X), #count{X : p(X)} > 0."), contains("1:28: warning: X is global"));
    const std::string undefined = warningsOf("p(a;b;c). q(X+1) :- p(X).");
    CHECK_THAT(undefined, contains("1:13: warning: this operation is undefined"));
    CHECK(undefined.find("warning") == undefined.rfind("warning"));
}

} // namespace dlpa::test
