#include "tests/support/catch.hpp"
#include "tests/support/steps.hpp"

namespace dlpa::test {

TEST_CASE("a limit on costs is lexicographic", "[solver]") {
    const std::string text = "{a; b}. :~ a. [1@2] :~ b. [5@1]";
    solver::Options options = allAnswers();
    options.costs = solver::Costs::Report;
    CHECK(solveText(text, options).answers.size() == 4);
    options.costLimit = {1, 4};
    CHECK(solveText(text, options).text() == "{} {a} {b}");
    options.costLimit = {0};
    CHECK(solveText(text, options).text() == "{} {b}");
    options.costs = solver::Costs::Ignore;
    CHECK(solveText(text, options).answers.size() == 4);
    CHECK(solveText(text, options).summary.costs.empty());
}

TEST_CASE("a limit on conflicts counts for one call", "[sessions]") {
    Steps steps;
    steps.extend("{in(P,1..6)} :- P = 1..7. :- in(P,H), in(Q,H), P < Q. :- P = 1..7, not in(P,_).");
    solver::Options options = allAnswers();
    options.conflictLimit = 10;
    for (int call = 0; call < 2; ++call) {
        const solver::Summary summary = steps.solve(options).summary;
        CHECK((summary.stopped && summary.metLimit));
        CHECK((summary.search.conflicts >= 10 && summary.search.conflicts < 20));
    }
    CHECK(steps.solve().summary.exhausted);
}

} // namespace dlpa::test
