#include "tests/support/agreement.hpp"

namespace dlpa::test {

// Every inference is audited against one of the answer sets.
TEST_CASE("all techniques together agree with plain search", "[solver]") {
    solver::SearchStatistics total;
    for (std::uint32_t seed = 0; seed < rounds(300); ++seed) {
        const std::string text = ProgramWriter{seed}.write();
        CAPTURE(seed, text);
        const GroundProgram program = load(groundText(text).bytes);
        const Solved expected = solveProgram(program, plain(allAnswers()));

        solver::Options options = restless(allAnswers());
        options.search.seed = seed % 3;
        options.search.tuning.eliminationDelay = seed % 2;
        options.search.tuning.largeUnfoundedSet = 1 + seed % 5;
        options.knownAnswer = expected.answers.empty() ? nullptr : &expected.answers[seed % expected.answers.size()];
        REQUIRE(solveProgram(program, options).answers == expected.answers);

        options.answerLimit = 1;
        const Solved one = solveProgram(program, options);
        REQUIRE(one.answers.size() == std::min<std::size_t>(1, expected.answers.size()));
        REQUIRE(std::ranges::includes(expected.answers, one.answers));
        REQUIRE(one.summary.costs == expected.summary.costs);
        total.vivified += one.summary.search.vivified;
        total.eliminated += one.summary.search.eliminated;
        total.modelChecks += one.summary.search.modelChecks;

        options.mode = seed % 4 < 2 ? solver::Mode::Brave : solver::Mode::Cautious;
        REQUIRE(solveProgram(program, options).answers == solveProgram(program, plain(options)).answers);
    }
    CHECK(total.vivified > 0);
    CHECK(total.eliminated > 0);
    CHECK(total.modelChecks > 0);
}

} // namespace dlpa::test
