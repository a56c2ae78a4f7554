#include "tests/support/catch.hpp"
#include "tests/support/pipeline.hpp"

namespace dlpa::test {

TEST_CASE("positive loops do not support themselves", "[solver]") {
    CHECK(answers("x v y. a :- x. a :- b. b :- a.") == "{a, b, x} {y}");
    CHECK(answers("x v y. a :- x. a :- a. :- not a.") == "{a, x}");
}

TEST_CASE("only head cycles get a minimality check", "[solver]") {
    const Solved shifted = solveText("a v b. c :- a. a :- c.");
    CHECK(shifted.text() == "{a, c} {b}");
    CHECK(shifted.summary.search.modelChecks == 0);

    const Solved cyclic = solveText("a v b v c. :- a. b :- c. c :- b.");
    CHECK(cyclic.text() == "{b, c}");
    CHECK(cyclic.summary.loopsWithHeadCycles == 1);

    // There is an x for which all y satisfy (x and y) or (x and not y).
    CHECK(answers("x v nx. y v ny. y :- w. ny :- w. w :- x, y. w :- x, ny. :- not w.") == "{ny, w, x, y}");
}

TEST_CASE("the paper's propagation example needs no decision", "[solver]") {
    const Solved solved = solveText(R"(
        a(1) v b(1).  a(2) v b(2).
        :- #sum{<1 : a(1)>, <2 : a(2)>} < 3.
        cs :- #count{<1 : a(1)>, <2 : a(2)>} >= 2.
        c(1) :- cs.  c(2) v c(3) :- cs.  :- c(1), d(1).
        d(2) :- #min{<1 : c(1)>, <2 : c(2)>, <3 : c(3)>} < 2.
        d(1) :- #max{<1 : c(1)>, <2 : c(2)>, <3 : c(3)>} >= 3.)");
    CHECK(solved.text() == "{cs, a(1), a(2), c(1), c(2), d(2)}");
    CHECK(solved.summary.search.decisions == 0);
}

TEST_CASE("each function propagates backwards without search", "[solver]") {
    const auto [constraints, result] = GENERATE(table<std::string, std::string>({
        {":- not #count{X : p(X)} = 2. :- not p(2). :- not p(3).", "{p(2), p(3)}"},
        {":- not 26 <= #sum{X : p(X)} <= 27.", "{p(3), p(8), p(15)}"},
        {":- not 300 <= #times{X : p(X)} <= 400.", "{p(3), p(8), p(15)}"},
        {":- not #min{X : p(X)} = 15.", "{p(15)}"},
        {":- not #max{X : p(X)} <= 2.", "{p(2)}"},
    }));
    solver::Options options = allAnswers();
    options.selection.filter = {{"p", {}}};
    const Solved solved = solveText("n(2). n(3). n(8). n(15). p(X) v q(X) :- n(X). " + constraints, options);
    CHECK(solved.text() == result);
    CHECK(solved.summary.search.decisions == 0);
}

TEST_CASE("higher levels come first, and all optimal answer sets are found", "[solver]") {
    const Solved paper = solveText("a v b. b v c. d v nd :- a, c. :~ #sum{<4 : b>} > 3. [1:2]"
                                   ":~ a, nd. [4:1] :~ c, d. [3:1]");
    CHECK(paper.text() == "{a, c, d}");
    CHECK(paper.summary.costs == std::vector<solver::Cost>{{2, 0}, {1, 3}});
    CHECK(answers("a v b v c. x v y. :~ a. [2:1] :~ b. [1:1] :~ c. [1:1] :~ y. [1:2]") == "{b, x} {c, x}");
}

TEST_CASE("consequences range over the optimal answer sets", "[solver]") {
    solver::Options options;
    const std::string text = "a v b v c. d :- a. d :- b. :~ c.";
    options.mode = solver::Mode::Brave;
    CHECK(solveText(text, options).text() == "{a, b, d}");
    options.mode = solver::Mode::Cautious;
    CHECK(solveText(text, options).text() == "{d}");
    CHECK(solveText("a. :- a.", options).answers.empty());
}

TEST_CASE("filters select by name, arity and sign", "[solver]") {
    const auto shown = [](const std::string& filter, bool inputFacts) {
        solver::Options options;
        options.selection = {filter.empty() ? std::vector<PredicatePattern>{} : *parsePatterns(filter), inputFacts};
        return solveText("p. p(1..2). -p(3). q(1). p(9) :- p.", options).text();
    };
    CHECK(shown("p", true) == "{p, p(1), p(2), p(9), -p(3)}");
    CHECK(shown("p/0, q", true) == "{p, q(1)}");
    CHECK(shown("-p/1", true) == "{-p(3)}");
    CHECK(shown("", false) == "{p(9)}");
    CHECK_FALSE(parsePatterns("p/x"));
    CHECK_FALSE(parsePatterns("p,,q"));
}

} // namespace dlpa::test
