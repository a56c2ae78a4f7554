// Pools, intervals, undefined terms and chains in the rarer places where gringo allows them.
// The answer sets are those of clingo 5.8, except where a test says otherwise.
#include "tests/support/catch.hpp"
#include "tests/support/pipeline.hpp"

namespace dlpa::test {
namespace {

void checkCore2(const std::vector<std::pair<std::string, std::string>>& programsAndAnswers) {
    for (const auto& [text, result] : programsAndAnswers) {
        CAPTURE(text);
        CHECK(answers(inCore2(text)) == result);
    }
}

} // namespace

TEST_CASE("a chain of comparisons is one literal, wherever it stands", "[grounder]") {
    checkCore2({
        {"n(1..3). {s(X)} :- n(X). not 1 < X < 3 :- s(X). #show s/1.", "{} {s(1)} {s(1), s(3)} {s(3)}"},
        {"n(1..3). {s(X)} :- n(X). 1 < X < 3 :- s(X). #show s/1.", "{} {s(2)}"},
        {"n(1..3). not not 1 < X < 3 | out(X) :- n(X). #show out/1.", "{out(1), out(3)}"},
        {"0 < (1;5) < 3 | a.", "{a}"},
        {"a :- 0 < 1..3 < 1. b :- 1 < 1..2 <= 1. c :- not 0 < 1..2 < 3.", "{}"},
        {"n(1..3). all :- 0 < X < 4 : n(X). some :- not 1 < X < 3 : n(X). #show all/0. #show some/0.", "{all}"},
        {"n(1..3). k(N) :- N = {not 1 < X < 3 : n(X)}. #show k/1.", "{k(2)}"},
        {"a :- not 1 < 2 < 1/0. b :- 1 < 2 < 1/0. c :- not 1..0 < 2 < 1/0. d :- not 1/0 < 2 < 1..0.", "{a, d}"},
    });
}

TEST_CASE("a conditional disjunct that is no atom fails for any one of its values", "[grounder]") {
    checkCore2({
        {"{p(1..2)}. c. not p(1;2) : c. #show p/1.", "{}"},
        {"{p(1..2)}. c. not p(1..2) : c. #show p/1.", "{}"},
        {"{p(1..2)}. c. not not p(1..2) : c. #show p/1.", "{p(1), p(2)}"},
        {"c. not p(1/0) : c | q.", "{c}"},
        {"n(0..1). {p(1)}. not p(1/X) : n(X) | q. #show p/1. #show q/0.", "{} {p(1)}"},
    });
}

TEST_CASE("the instances of a disjunct that share its atom are one disjunct", "[grounder]") {
    checkCore2({
        {"p(2). p(0) : p(A).", "{p(0), p(2)}"},
        {"{c(1..2)}. :- not c(1). a : c(X) | b. #show a/0. #show b/0.", "{a} {a} {b} {b}"},
    });
}

TEST_CASE("a head aggregate chooses no atom whose tuple is undefined", "[grounder]") {
    checkCore2({
        {"#count{1/0 : a; 1 : b}.", "{} {b}"},
        {"n(0..1). #count{1/X : p(X) : n(X)}. #show p/1.", "{} {p(1)}"},
        {"#sum{x : a; 1 : b} 2.", "{} {b}"},
        {"#sum+{x : a}.", "{}"},
        {"#sum{x : a; : b}.", "{} {a} {a, b} {b}"},
        {"#sum{: a; 1/0 : b : c}. c.", "{a, c} {c}"},
        {"#sum{: a; 1 : b} 1.", "{} {b}"},
        {"#min{1..0 : a}.", "{}"},
    });
}

TEST_CASE("a constant is replaced however it is written", "[grounder]") {
    checkCore2({
        {"#const n = 2. p(n()). q(f(n())). r(n()+1).", "{p(2), q(f(2)), r(3)}"},
        {"#const n = 1/0. p(n;1). q(2). q(n). r :- not s(n).", "{p(1), q(2)}"},
    });
}

TEST_CASE("linear inequalities make a variable safe", "[grounder]") {
    checkCore2({
        {"p(X,Y) :- 0 < X, 0 < Y, X+Y <= 3.", "{p(1,1), p(1,2), p(2,1)}"},
        {"p(X) :- 0 <= 2*X <= 5.", "{p(0), p(1), p(2)}"},
        {"p(X) :- -1 <= -X, not X < 0.", "{p(0), p(1)}"},
        {"p(Y) :- X = 1..2, X < Y, Y < 4.", "{p(2), p(3)}"},
        {"p(X) :- 0*X = 0, 1 <= X <= 2.", "{p(1), p(2)}"},
        {"p(X) :- 1 < X, X < 0. q.", "{q}"},
        {"n(N) :- N = #count{X : 0 < X, 3*X < 10}.", "{n(3)}"},
    });
    for (const char* text : {"p(X) :- 0 < X.", "p(X,Y) :- 0 < X < Y.", "p(X) :- 0 < X*X < 9.", "p(X) :- 0 != X < 9."}) {
        CHECK_THAT(groundingError(inCore2(text)), contains("unsafe"));
    }
}

TEST_CASE("an aggregate may assign on both sides", "[grounder]") {
    checkCore2({
        {"{a}. p(X,Y) :- X = #count{1 : a} = Y.", "{a, p(1,1)} {p(0,0)}"},
        {"{a}. p(X,Y) :- X+1 = #count{1 : a} = f(Y).", "{} {a}"},
        {"{a}. p(X) :- X = #sum{2 : a} < X+X.", "{} {a, p(2)}"},
    });
}

TEST_CASE("gringo's rarer spellings are read", "[grounder]") {
    checkCore2({
        {"'p('a). q('X) :- 'p('X).", "{'p('a), q('a)}"},
        {"#const n = 1. 0?n {a} 1. b | 2 ? n < 3.", "{a, b}"},
        {"#! a comment\np. q. #showp/0.", "{p}"},
        {R"(p("q\"r"\3). q.)", "{q}"},
    });
}

TEST_CASE("where clingo 5.8 loses atoms or answer sets, the definition holds", "[grounder]") {
    checkCore2({
        {"q(1). r(2;3). {p(X) : q(X)} :- #count{X : r(X)} > 1. #show p/1.", "{} {p(1)}"},
        {"d(0;1). p(A;2) : d(A). #show p/1.", "{p(0), p(2)} {p(1), p(2)}"},
        {"g(1). g(A) : g(A) :- g(X).", "{g(1)}"},
        {"2 {a; b : c}. c :- a.", "{a, b, c}"},
    });
}

TEST_CASE("comparisons narrow the intervals beside them", "[grounder]") {
    // Trying each value would take days.
    checkCore2({
        {"p(X,Y) :- X = 1..1000000000, Y = 1..1000000000, X+Y < 4.", "{p(1,1), p(1,2), p(2,1)}"},
        {"n(5;70). p(X) :- n(N), X = -999999999999..999999999999, N-1 < X, X <= N. #show p/1.", "{p(5), p(70)}"},
        {"n(N) :- N = #count{X,Y : X = 1..1000, Y = 1..999999999999, |X-Y| < 2}.", "{n(2999)}"},
        {"p(X) :- X = 1..999999999999, 999999999998 <= X.", "{p(999999999998), p(999999999999)}"},
        {"p(X,Y) :- X = -999999999..999999999, Y = 1..999999999, X**2 + Y*Y <= 2.", "{p(-1,1), p(0,1), p(1,1)}"},
        {"n(N) :- N = #count{X,Y : X = 1..1000, Y = 1..999999999999, Y/2 = X}.", "{n(2000)}"},
        {"d(1..99999). n(N) :- N = #count{X,Y : d(X), d(Y), X+Y < 6}. #show n/1.", "{n(10)}"},
        {"d(1..99999). n(N) :- N = #count{X,Y : d(X), d(Y), |X-Y| = 1}. #show n/1.", "{n(199996)}"},
        {"n(a;2). p(X,N) :- n(N), X = 1..40, X < N, X > 39. #show p/2.", "{p(40,a)}"},
    });
}

} // namespace dlpa::test
