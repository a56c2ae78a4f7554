// Each technique of the solver, on a problem where it decides the outcome. Effort is counted in conflicts, not timed.
#include "solver/aggregates/tightening.hpp"
#include "solver/reasoning/neighbourhoods.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/pipeline.hpp"

#include <fmt/format.h>

#include <random>

namespace dlpa::test {
namespace {

using solver::Literal;
using solver::Outcome;
using solver::WeightedLiteral;

const char* const pigeons = R"(
    p(1..8). h(1..7). {in(P,H)} :- p(P), h(H). ok(P) :- in(P,H). :- p(P), not ok(P).
    clash(H) :- in(P,H), in(Q,H), P < Q. :- clash(H).)";

std::vector<Integer> randomRoad(std::uint32_t seed, std::size_t size) {
    std::mt19937 random{seed};
    std::vector<Integer> places{0};
    while (places.size() < size) {
        places.push_back(places.back() + 1 + static_cast<Integer>(random() % 40));
    }
    return places;
}

/// Each depot stands at the median of a run of places.
Integer leastSupplyCost(const std::vector<Integer>& places, int depots) {
    std::vector<Integer> best(places.size() + 1, greatestInteger / 2);
    best[0] = 0;
    for (int depot = 0; depot < depots; ++depot) {
        for (std::size_t end = places.size(); end > 0; --end) {
            for (std::size_t start = 0; start < end; ++start) {
                Integer cost = best[start];
                for (std::size_t place = start; place < end; ++place) {
                    cost += std::abs(places[place] - places[(start + end) / 2]);
                }
                best[end] = std::min(best[end], cost);
            }
        }
    }
    return best.back();
}

std::string depotProgram(const std::vector<Integer>& places, int depots) {
    std::string text = fmt::format("{{depot(K) : place(K)}} = {}.", depots) +
                       "pays(K,D) :- place(K), depot(L), D = |K-L|, D = #min{|K-M| : depot(M)}.";
    for (const Integer place : places) {
        text += fmt::format("place({}).", place);
    }
    return text;
}

} // namespace

TEST_CASE("a refutation goes through every technique of the engine", "[solver]") {
    const Solved solved = solveText(pigeons, restless({}));
    CHECK(solved.answers.empty());
    const solver::SearchStatistics& search = solved.summary.search;
    CHECK(search.restarts > 0);
    CHECK(search.reductions > 0);
    CHECK(search.modeSwitches > 1);
    CHECK(search.vivified > 0);
    CHECK(search.eliminated > 0);
}

TEST_CASE("an answer set is whole after elimination, and others are not ruled out", "[solver]") {
    const Solved solved = solveText("{a; b}. c :- a. c :- b. d :- c, not a. :- not b.", restless({}));
    CHECK(solved.summary.search.eliminated > 0);
    CHECK((solved.text() == "{a, b, c}" || solved.text() == "{b, c, d}"));
    CHECK_FALSE(solved.summary.exhausted);
}

TEST_CASE("the relaxation proves a placement of depots optimal", "[solver]") {
    const std::vector<Integer> places = randomRoad(GENERATE(1U, 2U, 3U), 36);
    const Integer optimum = leastSupplyCost(places, 9);
    const std::string program = depotProgram(places, 9);

    const Solved optimised = solveText(program + ":~ pays(K,D). [D@1,K]", {});
    CHECK(optimised.summary.costs.at(0).weight == optimum);
    CHECK(optimised.summary.search.conflicts < 10000);

    const auto within = [&](Integer budget) {
        return solveText(program + fmt::format(":- #sum{{D,K : pays(K,D)}} > {}.", budget), {});
    };
    CHECK(within(optimum).answers.size() == 1);
    const Solved refuted = within(optimum - 1);
    CHECK(refuted.answers.empty());
    CHECK(refuted.summary.search.conflicts < 10000);
}

TEST_CASE("the relaxation counts across sets", "[solver]") {
    const Solved solved =
        solveText("p(1..61). h(1..20). {in(P,H) : h(H)} = 1 :- p(P). :- h(H), #count{P : in(P,H)} > 3.");
    CHECK(solved.answers.empty());
    CHECK(solved.summary.search.conflicts < 50000);
}

TEST_CASE("costs on the value of an aggregate keep all optimal answer sets", "[solver]") {
    const std::string function = GENERATE("#min", "#max", "#sum", "#count");
    const std::string program = "n(1..9). 2 {a(X) : n(X)} 3. :- a(X), a(X+1). w(X,(X*X)\\7+1) :- n(X)."
                                "value(V) :- V = " +
                                function + "{W,X : a(X), w(X,W)}. #show value/1. #show a/1.";
    AnswerSets best;
    for (int value = 0; best.empty(); ++value) {
        best = solveText(program + fmt::format(":- not value({}).", value)).answers;
    }
    CHECK(solveText(program + ":~ value(V). [V@1]").answers == best);
    CHECK(solveText(program + ":~ value(V). [V@1]", restless(allAnswers())).answers == best);
}

TEST_CASE("tightening changes no guard's meaning", "[solver]") {
    std::mt19937 random{1};
    for (int round = 0; round < 300; ++round) {
        std::vector<WeightedLiteral> terms(2 + random() % 5);
        Integer total = 0;
        for (WeightedLiteral& term : terms) {
            total += term.weight = static_cast<Integer>((1 + random() % 12) * (1 + round % 3));
        }
        std::vector<WeightedLiteral> guards(1 + random() % 3);
        for (WeightedLiteral& guard : guards) {
            guard.weight = 1 + static_cast<Integer>(random() % total);
        }
        std::ranges::sort(guards, {}, &WeightedLiteral::weight);
        const auto truthTable = [&] {
            std::vector<bool> table;
            for (std::size_t subset = 0; subset < std::size_t{1} << terms.size(); ++subset) {
                Integer sum = 0;
                for (std::size_t term = 0; term < terms.size(); ++term) {
                    sum += (subset >> term) % 2 == 1 ? terms[term].weight : 0;
                }
                std::ranges::transform(guards, std::back_inserter(table),
                                       [&](auto guard) { return sum >= guard.weight; });
            }
            return table;
        };
        const std::vector<bool> before = truthTable();
        solver::tighten(terms, guards);
        REQUIRE(truthTable() == before);
    }
}

TEST_CASE("tightening brings together the bounds that no subset separates", "[solver]") {
    std::vector<WeightedLiteral> terms{{{}, 30}, {{}, 50}, {{}, 900}};
    std::vector<WeightedLiteral> guards{{{}, 51}, {{}, 75}};
    solver::tighten(terms, guards);
    CHECK(guards[0].weight == guards[1].weight);
    CHECK(terms[2].weight <= guards[1].weight);
}

TEST_CASE("neighbourhood search alone improves a poor model", "[solver]") {
    solver::Engine engine{{}};
    std::vector<solver::Objective> objectives(1);
    std::vector<solver::Variable> choices;
    for (int pair = 0; pair < 50; ++pair) {
        const Literal cheap = engine.addVariable();
        const Literal dear = engine.addVariable();
        engine.addClause({cheap, dear});
        objectives[0].cost.terms.insert(objectives[0].cost.terms.end(), {{cheap, 1}, {dear, 3}});
        choices.insert(choices.end(), {cheap.id(), dear.id()});
    }
    solver::SharedBounds bounds;
    solver::Incumbent incumbent{engine, objectives, bounds, [](const solver::Bounds&, solver::Incumbent::Change) {}};
    REQUIRE(engine.solve({}) == Outcome::Satisfiable);
    incumbent.offerModel();
    REQUIRE(incumbent.upperBound() == 150);
    solver::CostBound costBound{engine, objectives[0].cost, incumbent};
    solver::Neighbourhoods{engine, choices, incumbent}.run(costBound, 1000000);
    CHECK(incumbent.upperBound() == 50);
}

TEST_CASE("a team that the greedy order just misses is found at a fresh start", "[solver]") {
    const Solved team = solveText(fmt::format("#const k = {}.", GENERATE(26, 95, 96, 133, 147)) + R"(
        staff(I, I*I*I\1009\3, I*I*k\10007\60, 300 + I*I*I*k\100003\691) :- I = 1..500.
        {in(I) : staff(I,_,_,_)} = 30.
        :- #count{Skill : staff(I,_,Skill,_), in(I)} < 27.
        :- #count{I : staff(I,0,_,_), in(I)} < 16.
        :- #sum{Pay,I : staff(I,_,_,Pay), in(I)} > 14400.)",
                                  {});
    CHECK(team.answers.size() == 1);
    CHECK(team.summary.search.conflicts < 10000);
}

TEST_CASE("the audit stops at an inference that loses the known model", "[solver]") {
    solver::Engine engine{{}};
    const Literal first = engine.addVariable();
    const Literal second = engine.addVariable();
    REQUIRE(engine.solve(std::array{first, ~second}) == Outcome::Satisfiable);
    const solver::Model known = engine.model();

    SECTION("a clause") {
        engine.audit(known);
        engine.addClause({first, second});
        CHECK_THROWS_AS(engine.addClause({~first, second}), std::logic_error);
    }
    SECTION("a reason") {
        engine.addClause({~first, second});
        engine.audit(known);
        CHECK_THROWS_AS(engine.solve(std::array{first}), std::logic_error);
    }
    SECTION("a clause on variables that search has made") {
        engine.audit(known);
        const std::array<WeightedLiteral, 2> terms{{{first, 2}, {second, 3}}};
        const Literal reached = engine.addThreshold(terms, 2);
        const Literal missed = engine.addThreshold(terms, 3);
        engine.addClause({~missed, reached});
        CHECK_THROWS_AS(engine.addClause({missed, ~reached}), std::logic_error);
    }
    SECTION("a variable without a meaning") {
        engine.audit(known);
        CHECK_THROWS_AS(engine.addClause({first, engine.addVariable()}), std::logic_error);
    }
}

TEST_CASE("one seed gives one answer set, and other seeds give others", "[solver]") {
    const auto answerFor = [](std::uint64_t seed) {
        solver::Options options;
        options.search.seed = seed;
        return solveText("n(1..12). {q(X,Y) : n(Y)} = 1 :- n(X). :- q(X,Y), q(Z,Y), X < Z.", options).text();
    };
    CHECK(answerFor(7) == answerFor(7));
    CHECK(answerFor(7) != answerFor(8));
}

} // namespace dlpa::test
