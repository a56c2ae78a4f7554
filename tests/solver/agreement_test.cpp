// Programs too large for the oracle, and with enough conflicts to set off every technique. Plain search, which the
// oracle has checked, says what is right, and every inference is audited against one of its answer sets.
#include "tests/support/catch.hpp"
#include "tests/support/pipeline.hpp"

#include <fmt/format.h>

#include <cstdlib>
#include <random>

namespace dlpa::test {
namespace {

class ProgramWriter {
public:
    explicit ProgramWriter(std::uint32_t seed) : random_{seed} {}

    std::string write() {
        std::string text = fmt::format("{{g(0..{})}}.\n", guesses - 1);
        const auto add = [&](int count, auto make) {
            for (int made = 0; made < count; ++made) {
                text += make() + "\n";
            }
        };
        const int circles = below(2);
        add(derived * 2, [&] { return rule(below(derived), circles); });
        add(below(2) * 5, [&] { return fmt::format("d({}) | d({}) :- {}.", below(derived), below(derived), guess()); });
        add(20 + below(20), [&] { return fmt::format(":- {}, {}, {}.", guess(), literal(), literal()); });
        add(below(3), [&] { return fmt::format(":- #count{{{}}} > {}.", elements(8, 1), 1 + below(4)); });
        add(below(3), [&] {
            return fmt::format(":- #sum{{{}}} {} {}.", elements(14, 9), below(2) == 0 ? "> 10 +" : "<", 20 + below(10));
        });
        add(below(3), [&] { return valueCost(); });
        add(below(3) * 15,
            [&] { return fmt::format(":~ {}. [{}@{},{}]", literal(), below(12) - 2, below(5) / 4, below(99)); });
        return text;
    }

private:
    static constexpr int guesses = 18;
    static constexpr int derived = 14;

    int below(int limit) { return static_cast<int>(random_() % limit); }
    std::string guess() {
        const bool negated = below(2) == 0;
        return fmt::format("{}g({})", negated ? "not " : "", below(guesses));
    }
    std::string literal() {
        const bool negated = below(3) == 0;
        return below(3) == 0 ? fmt::format("{}d({})", negated ? "not " : "", below(derived)) : guess();
    }
    std::string rule(int head, int circles) {
        const std::string first = guess();
        const bool isChained = head > 0 && below(2) == 0;
        return fmt::format("d({}) :- {}, {}.", head, first,
                           isChained ? fmt::format("d({})", below(circles == 0 ? head : derived)) : guess());
    }
    std::string elements(int count, int heaviest) {
        std::vector<std::string> all;
        for (int index = 0; index < count; ++index) {
            const int weight = 1 + below(heaviest);
            all.push_back(fmt::format("{},{} : {}", weight, index, literal()));
        }
        return fmt::format("{}", fmt::join(all, "; "));
    }
    /// Each element that has the extreme value pays it.
    std::string valueCost() {
        const int name = below(1000);
        std::string text;
        for (int index = 0; index < 6; ++index) {
            const int weight = 1 + below(8);
            text += fmt::format("e{}({},{}) :- {}. ", name, weight, index, literal());
        }
        return text +
               fmt::format(":~ e{0}(V,I), V = #{1}{{W : e{0}(W,_)}}. [V@0,I,{0}]", name, below(2) == 0 ? "min" : "max");
    }

    std::mt19937 random_;
};

solver::Options plain(solver::Options options) {
    constexpr std::uint64_t never = std::uint64_t{1} << 32U;
    options.search = {.targetDelay = never,
                      .firstMode = never,
                      .firstStrengthening = never,
                      .vivificationUnit = never,
                      .eliminationDelay = never,
                      .firstTurn = never};
    return options;
}

/// A longer run is `DLPA_AGREEMENT_ROUNDS=100000 dlpa-tests 'all techniques*'`.
std::uint32_t rounds() {
    const char* asked = std::getenv("DLPA_AGREEMENT_ROUNDS");
    return asked == nullptr ? 300 : static_cast<std::uint32_t>(std::stoul(asked));
}

/// One answer set, a few, all, all projected, within cost bounds, and both kinds of consequences.
std::vector<solver::Options> everyMode() {
    std::vector<solver::Options> modes(7, allAnswers());
    modes[0].answerLimit = 1;
    modes[1].answerLimit = 3;
    modes[3].project = true;
    modes[3].selection.filter = {{"d", 1}};
    modes[4].costBounds = {{0, 25}};
    modes[4].project = true;
    modes[4].selection.filter = {{"d", 1}};
    modes[5].mode = solver::Mode::Brave;
    modes[6].mode = solver::Mode::Cautious;
    return modes;
}

template <class Solve> void requireAgreementInEveryMode(Solve solve) {
    for (std::uint32_t seed = 0; seed < rounds() / 5; ++seed) {
        const std::string text = ProgramWriter{seed}.write();
        const GroundProgram program = load(groundText(text).bytes);
        for (const solver::Options& options : everyMode()) {
            CAPTURE(seed, text, options.mode, options.answerLimit, options.project);
            solver::Options unlimited = plain(options);
            unlimited.answerLimit = 0;
            const Solved expected = solveProgram(program, unlimited);
            const Solved found = solve(program, seed % 4 == 0 ? options : restless(options), seed);
            const std::size_t all = expected.answers.size();
            REQUIRE(found.answers.size() == (options.answerLimit == 0 ? all : std::min(all, options.answerLimit)));
            REQUIRE(std::ranges::includes(expected.answers, found.answers));
            REQUIRE((found.summary.costs == expected.summary.costs || !options.costBounds.empty()));
            REQUIRE((found.summary.exhausted ? found.answers.size() == all : options.answerLimit != 0));
            REQUIRE((found.summary.optimalAnswers > 0) == (expected.summary.optimalAnswers > 0));
        }
    }
}

} // namespace

TEST_CASE("threads agree with plain search in every mode", "[threads]") {
    requireAgreementInEveryMode([](const GroundProgram& program, solver::Options options, std::uint32_t seed) {
        options.threads = 2 + seed % 3;
        return solveProgram(program, options);
    });
}

TEST_CASE("split and merged runs agree with plain search in every mode", "[cluster]") {
    requireAgreementInEveryMode([](const GroundProgram& program, solver::Options options, std::uint32_t seed) {
        options.threads = seed % 5 == 0 ? 2 : 1;
        return solveInCubes(program, options, seed);
    });
}

TEST_CASE("all techniques together agree with plain search", "[solver]") {
    solver::SearchStatistics total;
    for (std::uint32_t seed = 0; seed < rounds(); ++seed) {
        const std::string text = ProgramWriter{seed}.write();
        CAPTURE(seed, text);
        const GroundProgram program = load(groundText(text).bytes);
        const Solved expected = solveProgram(program, plain(allAnswers()));

        solver::Options options = restless(allAnswers());
        options.search.seed = seed % 3;
        options.search.eliminationDelay = seed % 2;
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
