// Programs too large for the oracle, and with enough conflicts to set off every technique. Plain search, which the
// oracle has checked, says what is right.
#pragma once

#include "tests/support/catch.hpp"
#include "tests/support/pipeline.hpp"
#include "tests/support/rounds.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cstdlib>
#include <random>

namespace dlpa::test {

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

inline solver::Options plain(solver::Options options) {
    solver::Tuning& tuning = options.search.tuning;
    tuning.targetDelay = tuning.firstMode = tuning.firstStrengthening = tuning.vivificationUnit =
        tuning.eliminationDelay = tuning.firstTurn = tuning.farJump = std::uint64_t{1} << 32U;
    return options;
}

/// One answer set, a few, all, all projected, within cost bounds, and both kinds of consequences.
inline std::vector<solver::Options> everyMode() {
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
    for (std::uint32_t seed = 0; seed < rounds(60); ++seed) {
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

} // namespace dlpa::test
