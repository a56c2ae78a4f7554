// Long loops, wide disjunctions and large conflicts. Effort is counted in decisions and conflicts, not timed.
#include "tests/support/catch.hpp"
#include "tests/support/pipeline.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <random>

namespace dlpa::test {
namespace {

constexpr std::uint64_t largeSize = 1000;

solver::SearchStatistics effortToSolve(const std::string& text) {
    solver::Options options;
    options.verify = true;
    const Solved solved = solveText(inCore2(fmt::format("#const n = {}. {}", largeSize, text)), options);
    REQUIRE(solved.answers.size() == 1);
    return solved.summary.search;
}

solver::Explanation explanationOf(const std::string& text) {
    solver::Options options;
    options.explain = true;
    return solveText(inCore2(text), options).summary.explanation.value();
}

/// A line for each number from 1 to `count`, where {0} is that number and {1} the next.
std::string statementsUpTo(int count, const char* pattern) {
    std::string text;
    for (int number = 1; number <= count; ++number) {
        text += fmt::format(fmt::runtime(pattern), number, number + 1) + "\n";
    }
    return text;
}

} // namespace

TEST_CASE("a long loop is founded in one sweep, not an atom at a time", "[solver]") {
    const std::string reach = "v(1..n). {on(X,Y)} :- e(X,Y). r(1). ";
    const std::string directed = reach + "r(Y) :- r(X), on(X,Y). ";
    const std::string undirected = directed + "r(X) :- r(Y), on(X,Y). ";
    const std::string path = "e(X,X+1) :- v(X), v(X+1). ";
    const std::string all = ":- v(X), not r(X).";
    const std::string text = GENERATE_COPY(
        undirected + path + all, undirected + path + "e(n,1). :- not r(n/2). :- not r(n/4). :- not r(n-n/4).",
        undirected + "e(X,X+2) :- v(X), v(X+2). e(X,X+1) :- v(X), v(X+1), X \\ 2 = 1. " + all,
        directed + path + "e(X,X-3) :- v(X), v(X-3). " + all, undirected + path + ":- #count{X : r(X)} < n/2.",
        reach + path + "e(Y,X) :- e(X,Y). r(Y) :- v(Y), #count{X : r(X), on(X,Y)} >= 1. " + all);
    CAPTURE(text);
    const solver::SearchStatistics effort = effortToSolve(text);
    CHECK(effort.conflicts < largeSize / 10);
    CHECK(effort.decisions < 30 * largeSize);
}

TEST_CASE("the loops of a wide disjunction are not refused one at a time", "[solver]") {
    const std::string back = GENERATE("m(X) :- a(X).", "m(X \\ n + 1) :- a(X).");
    CAPTURE(back);
    const solver::SearchStatistics effort = effortToSolve("{m(1..n)}. :- not m(7). a(X) : m(X). " + back);
    CHECK(effort.conflicts < largeSize / 10);
    CHECK(effort.decisions < 30 * largeSize);
}

TEST_CASE("many small unfounded sets in one head cycle are not refused in every combination", "[solver]") {
    const Solved solved = solveText(inCore2(R"(
        {f}. :- f. i(1..40). #show c/0.
        c :- p(X). p(2) :- f. p(0..1) :- a(I). a(I) :- i(I), f, p(X), #count{1 : p(0)} > 0.
        a(I) :- b(I), c. b(I) :- a(I), not not c. :- b(I), not c.
        c | b(I) :- i(I), not not a(I), not not c.)"));
    CHECK(solved.text() == "{}");
    CHECK(solved.summary.search.conflicts < 1000);
}

TEST_CASE("conditions and convex aggregates in a loop leave search few candidates to refute", "[solver]") {
    const auto [text, count] = GENERATE(table<std::string, std::size_t>({
        {"{f(1..20)}. :- f(X). p(X;0) : p(A) | p(-1) :- f(X).", 1},
        {"d(-1..3;a). p(Y,5) | p(Z,Y) :- Z = #count{1 : p(A,B), p(Y,C)}, d(Y).", 3},
    }));
    const Solved solved = solveText(inCore2(text));
    CHECK(solved.answers.size() == count);
    CHECK(solved.summary.search.conflicts < 1000);
}

TEST_CASE("a wide head supports an atom only while no atom outside its loop holds", "[solver]") {
    CHECK(answers("a | b | c | d | e | f | g | h. a :- b. b :- a. c :- x. x :- c. d :- y. y :- d. {e}.") ==
          "{a, b} {c, x} {d, y} {e} {f} {g} {h}");
}

TEST_CASE("a large conflict is minimal", "[solver]") {
    const auto blamed = [](const std::string& text) {
        const solver::Explanation explanation = explanationOf(text);
        CHECK_THAT(explanation.finding, !contains("too many"));
        return explanation.citations.size();
    };
    // With more than 500 statements, only sweeps can show that each is needed.
    CHECK(blamed("{a(1..700)}.\n:- not a(1).\n:- a(601).\n" + statementsUpTo(699, ":- a({}), not a({}).")) == 602);
    CHECK(blamed("{a(1..1200)}.\n:- #count{X : a(X)} >= 600.\n" + statementsUpTo(1200, ":- not a({}).")) == 601);
    CHECK(blamed("a1 :- not a601.\n" + statementsUpTo(600, "a{1} :- a{0}.")) == 601);
    CHECK(blamed("{a(1..601)}.\n:- a(1), a(601).\n:- not a(1), not a(601).\n" +
                 statementsUpTo(600, ":- a({0}), a({1}).\n:- not a({0}), not a({1}).")) >= 601);
}

TEST_CASE("large unfounded sets through aggregates are not ruled out one by one", "[solver]") {
    const Solved solved = solveText(R"(% dialect: core2
        t(1..4). x(1..3).
        p(1,T) | p(2,T) :- t(T).
        {s(T)} :- t(T).
        {r(2,T)} :- s(T).
        p(2,T) | p(X,T) :- r(3,T-1), t(T), x(X).
        q(X,T) :- not s(1), #min{Y : r(2,T-1), q(3,T), x(Y); Y : q(Y,T-1), p(Y,T)} != 1,
            not #max{Y : p(3,T-1), x(Y); 2,Y : q(Y,1..T), p(Y,1)} >= 2, t(T), x(X).
        r(3,T) :- not not r(3,S), p(2,T), q(2,S), S = 1..T, t(T).
        r(1,T) :- not p(X,T-1), p(1,T), #sum{Y : q(2,T-1), x(Y); Y : r(Y,T); 1 : q(Y,T)} <= 3, x(X).
        q(3,T) :- #sum{-1,Y : p(Y,T-1), p(Y,T); 2,Y : p(3,T-1), p(Y,1)} >= 3, q(1,T).
        :- not q(X,T), p(X,T).
        :- s(T), p(1,T).
        p(Y,T) : p(Y,T), Y = 1..2 :- not #sum{1 : q(3,T-1); Y : p(3,T), p(1,S), x(Y)} >= 1, q(X,T),
            #sum{-1,Y : p(2,T-1), x(Y); -1,1 : s(T-1), q(3,T-1); Y,U : q(3,T-1), x(Y), U = 1..T} >= 2, S = 1..T.
)",
                                    {});
    CHECK(solved.answers.empty());
    CHECK(solved.summary.search.conflicts < 2000);
}

TEST_CASE("a conflict that is too large to make minimal says so", "[solver]") {
    const solver::Explanation explanation =
        explanationOf("a1 :- not a511.\n" + statementsUpTo(510, "a{1} | b{1} :- a{0}.\na{1} :- b{1}."));
    CHECK_THAT(explanation.finding, contains("too many to check that each is needed"));
    CHECK(explanation.citations.size() == 1021);
}

TEST_CASE("each statement of a conflict that sweeps have shrunk is needed", "[solver]") {
    std::mt19937 random{1};
    const std::string rules = "{p(0..40)}. q(X) :- p(X). q(X) :- r(X). r(X) :- q(X).\n";
    for (int round = 0; round < 4; ++round) {
        std::vector<std::string> constraints{":- not q(0).\n", ":- r(40).\n"};
        for (int from = 0; from < 40; ++from) {
            for (const auto to : {from + 1, from + static_cast<int>(random() % 3)}) {
                constraints.push_back(
                    fmt::format(":- {}({}), not q({}).\n", random() % 2 == 0 ? "p" : "r", from, std::min(to, 40)));
            }
        }
        std::ranges::shuffle(constraints, random);
        const auto cited = explanationOf(fmt::format("{}{}", rules, fmt::join(constraints, ""))).citations;
        REQUIRE(cited.size() > 20);
        for (std::size_t dropped = 0; dropped <= cited.size(); ++dropped) {
            std::string text = rules;
            for (std::size_t index = 0; index < cited.size(); ++index) {
                text += index == dropped ? "" : constraints.at(cited[index].line - 3);
            }
            REQUIRE(solveText(text, {}).answers.empty() == (dropped == cited.size()));
        }
    }
}

} // namespace dlpa::test
