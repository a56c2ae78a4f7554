#include "tests/support/catch.hpp"
#include "tests/support/pipeline.hpp"

namespace dlpa::test {

TEST_CASE("an error shows its place, the line, a caret and a hint", "[grounder]") {
    CHECK(groundingError("item(\"é\").\nstock(\"é\",Amount) :-\titem(_).") ==
          "test.dl:2:11: error: variable Amount is unsafe: no positive atom in the body gives it a value\n"
          "    2 | stock(\"é\",Amount) :- item(_).\n"
          "      |           ^~~~~~\n"
          "  hint: add an atom such as domain(Amount) to the body\n");
}

TEST_CASE("each fault is named at its place", "[grounder]") {
    const auto [text, report] = GENERATE(table<std::string, std::string>({
        {"a :- b c.", "1:8: error: syntax error: expected ',' or '.', but found 'c'"},
        {"a.\nb :- a % end", "2:7: error: syntax error: the full stop is missing"},
        {"a.\nb :- a,", "2:8: error: syntax error: expected a literal, but the input ends"},
        {"p(1,).", "1:5: error: syntax error: expected a term"},
        {"p(\"open).\nq.", "1:3: error: this string is not closed"},
        {"p(1.5).", "1:3: error: decimal numbers"},
        {"p(.5).", "1:3: error: decimal numbers"},
        {"a :- p(X), X < 1.5.", "1:16: error: decimal numbers"},
        {"a :- p(X), 0.5 < X.", "1:12: error: decimal numbers"},
        {"a. :~ a. [0.5:1]", "1:11: error: decimal numbers"},
        {"p(“a”).", "1:3: error: this is a curly quote"},
        {"p(‘a’).", "1:3: error: this is a curly quote"},
        {"p(\"a”).", "1:5: error: this is a curly quote"},
        {"p(\"a”, \"b\").", "1:5: error: this is a curly quote"},
        {"a :– b.", "1:4: error: this is a typographic dash"},
        {"```prolog\na.", "1:1: error: this is the fence"},
        {"p(é).", "1:3: error: the character 'é'"},
        {"p(1)\np(2).", "1:5: error: syntax error: the full stop is missing"},
        {"a :- b % note\n\n:- c.", "1:7: error: syntax error: the full stop is missing"},
        {"#const n = 3\np(n).", "1:13: error: syntax error: the full stop is missing"},
        {":~ a [1:1]", "1:6: error: syntax error: the full stop is missing"},
        {"a :- #total{X : p(X)} > 1.", "1:6: error: #total is unknown"},
        {"a v b :- #count{X : p(X)}.", "1:10: error: this aggregate is compared with nothing"},
        {"#script (python)\nx = 1. y\n#end.", "1:1: error: scripts are not supported"},
        {"p(@f(1)).", "1:3: error: scripts are not supported"},
        {"a :- &diff{x} <= 1.", "1:6: error: theory atoms are not supported"},
        {"#edge (a).", "1:9: error: syntax error: expected ','"},
        {"#program step(T).", "1:15: error: syntax error: expected a name"},
        {"#include <csp>.", "1:11: error: syntax error: expected incmode"},
        {"#include \"no such file\".", "1:10: error: cannot find the file"},
        {"a? b?", "1:4: error: a program can have only one query"},
        {"#external p(X). [true]", "1:13: error: variable X is unsafe"},
        {"{p(X)}.", "1:4: error: variable X is unsafe"},
        {"p(_).", "1:3: error: variable _ is unsafe"},
        {"p(2**63).", "1:3: error: integer overflow"},
        {"% dialect: prolog", "1:1: error: this dialect is unknown"},
        {"a :- 1 + 2.", "1:6: error: this term stands where an atom is needed"},
        {"a :- +(1,2).", "1:6: error: this built-in takes 3 arguments, not 2"},
        {"p(9223372036854775808).", "1:3: error: integer overflow"},
        {"p(X) :- #int(X).", "1:9: error: this needs a greatest integer"},
        {"#maxint = 1. #maxint = 2.", "1:24: error: #maxint is already set to 1"},
        {"#const a = b. #const b = a. p(a).", "error: the constant a is defined by itself"},
        {"#const a = 1. #const a = 2.", "1:22: error: the constant a is defined twice"},
        {"a :- not p(X).", "1:12: error: variable X is unsafe"},
        {"a :- p(X), X < Y.", "1:16: error: variable Y is unsafe"},
        {"p(X) v q :- 4 = X * X.", "or set #maxint"},
        {"a :- #sum{Z : not p(Z)} > 1.", "1:11: error: variable Z is unsafe: no positive atom in its set"},
        {"a. :~ a. [W:1]", "1:11: error: variable W is unsafe"},
        {"p(1) v q. n(N) :- N = #count{X : p(X)}.", "1:19: error: variable N is unsafe: the aggregate has no single"},
        {"p(X) :- #count{Y : q(Y)} > 0, r(X). q(X) :- s(X). s(X) :- p(X).",
         "1:20: error: recursion through an aggregate: p/1 -> q/1 -> s/1 -> p/1"},
        {"l(ten). :- l(L), #count{X : l(X)} > L.", "1:37: error: the guard of this aggregate is ten"},
        {"p(a). :~ p(X). [X:1]", "1:17: error: the weight of this weak constraint is a"},
        {"b(9000000000000000000). h(Y) :- b(X), Y = X * 2.", "1:43: error: integer overflow"},
        {"b(9000000000000000000). b(8000000000000000000). a :- #sum{X : b(X)} > 0.", "the sum of this set"},
        {"b(9000000000). b(8000000000). a(P) :- P = #times{X : b(X)}.", "a value of this aggregate"},
        {"b(1..2). :~ b(X). [9000000000000000000:1]", "the sum of the weights at level 1"},
        {"z(0). p(Y) :- z(X), 0 = X * Y.", "every integer solves this equation"},
    }));
    CHECK_THAT(groundingError(text), contains(report) && contains("^") && contains("  hint: "));
}

TEST_CASE("all unsafe variables are reported in one run", "[grounder]") {
    CHECK_THAT(groundingError("p(X).\nq(Y)."),
               contains("1:3: error: variable X") && contains("2:3: error: variable Y"));
}

TEST_CASE("parsing goes on after a syntax error", "[grounder]") {
    CHECK_THAT(groundingError("a :- b c. ok.\n:~ d e. [1@2]\nf(.\nok."),
               contains("1:8: error") && contains("2:6: error") && contains("3:3: error") && !contains(":4:") &&
                   !contains("2:9"));
}

TEST_CASE("values that the rest of the body rules out cause no error", "[grounder]") {
    const std::string facts = "n(2). n(9000000000000000000). n(ten). ok(2,1..9). ";
    CHECK_THAT(answers(facts + "sq(Y,Z) :- n(X), Y = X * X, ok(X,Z)."), contains("sq(4,9)"));
    CHECK_THAT(answers(facts + "c(C) :- n(X), X > #count{A : n(A), A < 3} = C, #int(C,C,Z), ok(X,Z)."),
               contains("c(1)"));
    CHECK(answers("p(X) :- #count{Y : q(Y)} = X, X = ten.") == "{}");
    CHECK(answers("e(ten). p(Z) :- e(X), X = Z, Z = #times{Y : q(Y)}.") == "{e(ten)}");
    CHECK(answers("z(0). p(Z) :- z(X), Z = #times{Y : q(Y)}, X = X * Z.") == "{p(1), z(0)}");
}

TEST_CASE("deep nesting is refused and long lines are cut", "[grounder]") {
    constexpr std::size_t depth = 100000;
    std::string chain = "p(X) :- X = 1";
    for (std::size_t count = 0; count < depth; ++count) {
        chain += "+1";
    }
    for (const std::string& text : {"p(" + std::string(depth, '('), "p(" + std::string(depth, '-'), chain + "."}) {
        const std::string report = groundingError(text);
        CHECK_THAT(report, contains("nested more than 1000 levels"));
        CHECK(report.size() < 1000);
    }
}

} // namespace dlpa::test
