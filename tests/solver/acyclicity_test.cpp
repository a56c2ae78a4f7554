#include "tests/support/catch.hpp"
#include "tests/support/rounds.hpp"
#include "tests/support/steps.hpp"

#include <fmt/format.h>

#include <random>

namespace dlpa::test {

TEST_CASE("the edges of an answer set have no cycle", "[solver]") {
    CHECK(answers("{a; b}. #edge (1,2) : a. #edge (2,1) : b.") == "{} {a} {b}");
    CHECK(answers("{a}. #edge (x,x) : a.") == "{}");
    CHECK(answers("{a}. #edge (f(1),\"s\"; \"s\",f(1)) : not a.") == "{a}");
    CHECK(answers("{a}. #edge (1..2,2..3) : a.") == "{}");
    CHECK(answers("#edge (1,2). #edge (2,1).").empty());
}

TEST_CASE("#edge agrees with reachability, and each reason holds", "[solver]") {
    for (std::uint32_t seed = 0; seed < rounds(60); ++seed) {
        std::mt19937 random{seed};
        std::string text = "{on(0..9)}. :- #count{X : on(X)} < 4. #show on/1.";
        for (int arc = 0; arc < 22; ++arc) {
            const std::array numbers{random() % 8, random() % 7, random() % 4, random() % 10};
            text += fmt::format("arc({},{}) :- {}on({}).", numbers[0], (numbers[0] + 1 + numbers[1]) % 8,
                                numbers[2] == 0 ? "not " : "", numbers[3]);
        }
        const Solved expected = solveText(text + "r(X,Y) :- arc(X,Y). r(X,Z) :- r(X,Y), arc(Y,Z). :- r(X,X).");
        text += "#edge (X,Y) : arc(X,Y).";
        solver::Options options = seed % 3 == 0 ? allAnswers() : restless(allAnswers());
        options.search.tuning.acyclicityReach = seed % 2 == 0 ? 1 : 100;
        options.threads = seed % 5 == 0 ? 2 : 1;
        CAPTURE(seed, text);
        REQUIRE(solveText(text, options).answers == expected.answers);
        options.answerLimit = 1;
        options.verify = true;
        options.knownAnswer = expected.answers.empty() ? nullptr : &expected.answers.back();
        REQUIRE(solveText(text, options).answers.empty() == expected.answers.empty());
    }
}

TEST_CASE("an edge that would close a cycle is false without search", "[solver]") {
    const Solved solved = solveText("{back}. #edge (X,X+1) : X = 1..50. #edge (51,1) : back.");
    CHECK(solved.text() == "{}");
    CHECK(solved.summary.search.decisions + solved.summary.search.conflicts == 0);
}

TEST_CASE("a cycle can run through several steps", "[sessions]") {
    Steps steps;
    steps.extend("{a}. #edge (1,2) : a. #edge (2,3).");
    CHECK(steps.solve(restless({})).answers.size() == 1);
    steps.extend("{b}. #edge (3,1) : b.");
    CHECK(steps.solve().text() == "{} {a} {b}");
    steps.extend("#edge (3,2).");
    CHECK(steps.solve().answers.empty());
}

} // namespace dlpa::test
