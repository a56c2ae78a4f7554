#include "tests/support/catch.hpp"
#include "tests/support/puzzles.hpp"
#include "tests/support/steps.hpp"

namespace dlpa::test {

TEST_CASE("assumptions, bounds and enumeration end with their call", "[sessions]") {
    Steps steps;
    steps.extend("{a; b}. :~ not a. [1@0]");
    CHECK(steps.solve(assuming(allAnswers(), {"not a"}, steps.program())).text() == "{} {b}");
    CHECK(steps.solve().text() == "{a} {a, b}");
    solver::Options projected = allAnswers();
    projected.project = true;
    CHECK(steps.solve(projected).text() == "{a} {a, b}");
    steps.extend(":- a.");
    const Solved dearer = steps.solve(projected);
    CHECK(dearer.text() == "{} {b}");
    CHECK(dearer.summary.costs == std::vector<solver::Cost>{{0, 1}});
}

TEST_CASE("the cores of one call rule out nothing in the next", "[sessions]") {
    Steps steps;
    steps.extend("{on; a(1..6)}. :- on, not a(X), not a(X+1), X = 1..4. :~ a(X). [1@0,X]");
    solver::Options options = restless(allAnswers());
    options.search.seed = GENERATE(0, 1, 2, 3);
    CHECK(steps.solve(assuming(options, {"on"}, steps.program())).text() == "{on, a(2), a(4)}");
    options.costBounds = {{0, 6}};
    CHECK(steps.solve(assuming(options, {"not on"}, steps.program())).answers.size() == 64);
}

TEST_CASE("the solver keeps what it has learnt, also across a step", "[sessions]") {
    Steps steps;
    steps.extend("{on}. {in(P,1..6)} :- P = 1..7. :- in(P,H), in(Q,H), P < Q. :- on, P = 1..7, not in(P,_).");
    const Solved first = steps.solve(assuming({}, {"on"}, steps.program()));
    REQUIRE(first.answers.empty());
    REQUIRE(first.summary.search.conflicts > 100);
    steps.extend("{go}. :- go, not on.");
    solver::Options options = assuming({}, {"go"}, steps.program());
    options.threads = GENERATE(1, 2);
    const Solved second = steps.solve(options);
    CHECK(second.answers.empty());
    CHECK(second.summary.search.conflicts < 5);
    CHECK(steps.solve({}).answers.size() == 1);
}

TEST_CASE("an eliminated atom comes back when an assumption or a step names it", "[sessions]") {
    Steps steps;
    steps.extend("{a; b; c}. d :- a, b. e :- d, c. e :- not a, not c.");
    REQUIRE(steps.solve(restless({})).summary.search.eliminated > 0);
    CHECK(steps.solve(assuming(restless({}), {"d", "not e"}, steps.program())).text() == "{a, b, d}");
    steps.extend(":- not e. :- not c.");
    CHECK(steps.solve(restless({})).text() == "{a, b, c, d, e}");
}

TEST_CASE("the solver goes on after a stop", "[sessions]") {
    Steps steps;
    steps.extend(queens(8));
    const solver::Summary stopped = steps.solveAndStop(allAnswers(), 5);
    CHECK(stopped.stopped);
    CHECK(stopped.answers < 92);
    CHECK(steps.solve().answers.size() == 92);
}

TEST_CASE("an answer is symbols", "[sessions]") {
    const GroundProgram program = load(groundText("p(1,f(a)).").bytes);
    struct Reader final : solver::AnswerListener {
        std::vector<Symbol> arguments;
        void onAnswer(const solver::Answer& answer) override {
            arguments.assign(answer.atom(0).arguments.begin(), answer.atom(0).arguments.end());
        }
    } reader;
    solver::solve(program, {}, reader);
    REQUIRE(reader.arguments.size() == 2);
    CHECK(reader.arguments[0] == Symbol::small(1));
    CHECK(program.symbols().signature(reader.arguments[1]).name == "f");
}

} // namespace dlpa::test
