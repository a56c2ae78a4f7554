#include "tests/support/catch.hpp"
#include "tests/support/rounds.hpp"
#include "tests/support/steps.hpp"

#include <fmt/format.h>

#include <random>

namespace dlpa::test {
namespace {

solver::Options breaking(bool atOnce) {
    solver::Options options;
    options.verify = true;
    options.search.tuning.symmetryDelay = atOnce ? 0 : std::uint64_t{1} << 32U;
    return options;
}

std::string colouring(int colours) {
    return fmt::format("1 {{has(N,1..{})}} 1 :- node(N). :- edge(M,N), has(M,C), has(N,C). "
                       "node(M;N) :- edge(M,N).",
                       colours);
}

} // namespace

TEST_CASE("breaking the symmetry of colours shortens a refutation", "[solver]") {
    const std::string clique = colouring(7) + "edge(M,N) :- M = 1..8, N = M+1..8.";
    const Solved broken = solveText(clique, breaking(true));
    const Solved whole = solveText(clique, breaking(false));
    CHECK(broken.answers.empty());
    CHECK(broken.summary.exhausted);
    CHECK(broken.summary.symmetries > 0);
    CHECK(broken.summary.search.conflicts * 5 < whole.summary.search.conflicts);
}

TEST_CASE("a broken symmetry loses no last answer set, even where colours are only nearly alike", "[solver]") {
    std::size_t broken = 0;
    for (std::uint32_t seed = 0; seed < rounds(120); ++seed) {
        std::mt19937 random{seed};
        std::string text = colouring(4);
        for (int edge = 0; edge < 48; ++edge) {
            const auto from = random() % 14;
            text += fmt::format("edge({},{}).", from, (from + 1 + random() % 13) % 14);
        }
        const std::array<std::string, 5> extras{"", ":- has(0,1).", ":- not has(1,4).", ":- #sum{C,N : has(N,C)} < 38.",
                                                "r :- has(2,4). r :- s. s :- r. :- not s."};
        text += extras.at(seed % extras.size());
        solver::Options options = breaking(true);
        options.threads = 1 + seed % 2;
        const Solved solved = solveText(text, options);
        CAPTURE(text);
        REQUIRE(solved.answers.size() == solveText(text, breaking(false)).answers.size());
        REQUIRE((solved.answers.empty() || solved.summary.symmetries == 0 || !solved.summary.exhausted));
        broken += solved.summary.symmetries;
    }
    CHECK(broken > 0);
}

TEST_CASE("a broken symmetry ends with its call", "[sessions]") {
    Steps steps;
    steps.extend(colouring(3) + "edge(1,2;2,3;1,3).");
    REQUIRE(steps.solve(breaking(true)).summary.symmetries > 0);
    solver::Options all = breaking(true);
    all.answerLimit = 0;
    CHECK(steps.solve(all).answers.size() == 6);
}

} // namespace dlpa::test
