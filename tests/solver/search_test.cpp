// Problems that are too large for the oracle and need real search, with answers known from elsewhere.
#include "tests/support/catch.hpp"
#include "tests/support/pipeline.hpp"

#include <fmt/format.h>

#include <random>

namespace dlpa::test {
namespace {

solver::Options eitherTemper() {
    return GENERATE(false, true) ? restless(allAnswers()) : allAnswers();
}

} // namespace

TEST_CASE("eight queens have 92 placements", "[solver]") {
    const Solved solved = solveText(R"(
        n(1..8). q(X,Y) v e(X,Y) :- n(X), n(Y).
        :- n(X), not #count{Y : q(X,Y)} = 1.  :- n(Y), #count{X : q(X,Y)} > 1.
        :- q(X,Y), q(A,B), X < A, #absdiff(X,A,D), #absdiff(Y,B,D).)",
                                    eitherTemper());
    CHECK(solved.answers.size() == 92);
    CHECK(std::ranges::adjacent_find(solved.answers) == solved.answers.end());
}

TEST_CASE("the complete graph on seven nodes has 6! Hamiltonian cycles", "[solver]") {
    const Solved solved = solveText(R"(
        n(1..7). in(X,Y) v out(X,Y) :- n(X), n(Y), X != Y.
        :- n(X), #count{Y : in(X,Y)} > 1.  :- n(Y), #count{X : in(X,Y)} > 1.
        r(Y) :- in(1,Y).  r(Y) :- r(X), in(X,Y).  :- n(X), not r(X).)",
                                    eitherTemper());
    CHECK(solved.answers.size() == 720);
}

TEST_CASE("thirteen pigeons do not fit into four holes of three", "[solver]") {
    const Solved solved = solveText(R"(
        p(1..13). h(1..4). in(P,H) v out(P,H) :- p(P), h(H).
        :- p(P), #count{H : in(P,H)} < 1.  :- h(H), #count{P : in(P,H)} > 3.)");
    CHECK(solved.answers.empty());
}

TEST_CASE("knapsack optima and their number match dynamic programming", "[solver]") {
    constexpr std::size_t capacity = 60;
    std::mt19937 random{GENERATE(1U, 2U, 3U, 4U, 5U)};
    std::string text = "in(I) v out(I) :- item(I,_,_). :- #sum{W,I : item(I,W,_), in(I)} > 60."
                       ":~ out(I), item(I,_,V). [V:1]";
    // By room: the least value left behind, and in how many ways.
    std::vector<std::pair<Integer, std::size_t>> best(capacity + 1, {0, 1});
    for (int item = 0; item < 18; ++item) {
        const std::size_t weight = random() % 15 + 1;
        const auto value = static_cast<Integer>(random() % 6 + 1);
        text += fmt::format("item({},{},{}).", item, weight, value);
        for (std::size_t room = capacity + 1; room-- > 0;) {
            best[room].first += value;
            if (room >= weight && best[room - weight].first <= best[room].first) {
                const auto [cost, ways] = best[room - weight];
                best[room] = {cost, ways + (cost == best[room].first ? best[room].second : 0)};
            }
        }
    }
    const Solved solved = solveText(text, eitherTemper());
    CHECK(solved.summary.costs.at(0).weight == best[capacity].first);
    CHECK(solved.answers.size() == best[capacity].second);
}

TEST_CASE("a tight budget is met by deciding on the dear items first", "[solver]") {
    const Solved solved = solveText(
        "pay(I,(I * 37) \\ 101) :- I = 1..300. 30 {in(I) : pay(I,_)} 30. :- #sum{P,I : in(I), pay(I,P)} > 200.", {});
    CHECK(solved.answers.size() == 1);
    CHECK(solved.summary.search.conflicts < 100);
}

TEST_CASE("enumeration stops at its limit and says whether more may come", "[solver]") {
    const std::string text = "n(1..40). a(X) v b(X) :- n(X).";
    solver::Options options;
    options.answerLimit = 100;
    const Solved solved = solveText(text, options);
    CHECK(solved.answers.size() == 100);
    CHECK_FALSE(solved.summary.exhausted);
    CHECK(solveText("a v b.", options).summary.exhausted);
}

} // namespace dlpa::test
