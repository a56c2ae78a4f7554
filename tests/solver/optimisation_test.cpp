// Each technique of optimisation, on a problem where it decides the outcome. Effort is counted, not timed.
#include "solver/optimise/core_search.hpp"
#include "solver/optimise/neighbourhoods.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/pipeline.hpp"

#include <fmt/format.h>

#include <random>

namespace dlpa::test {
namespace {

using solver::Literal;
using solver::Outcome;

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

/// An engine with objectives, and what optimises them.
struct Workbench {
    void findModel() {
        std::ranges::for_each(translation.objectives, [&](const solver::Objective& objective) {
            costBounds.emplace_back(engine, objective.cost, incumbent(), costBounds.size());
        });
        REQUIRE(engine.solve({}) == Outcome::Satisfiable);
        incumbent().offerModel();
    }
    solver::Incumbent& incumbent() {
        return best ? *best : best.emplace(engine, translation.objectives, bounds, [](const auto&, auto) {});
    }
    /// One of the two must be true, and search starts with the dear one.
    void addPair(std::size_t objective) {
        const Literal cheap = engine.addVariable();
        const Literal dear = engine.addVariable();
        engine.addClause({cheap, dear});
        translation.objectives.resize(std::max(translation.objectives.size(), objective + 1));
        auto& terms = translation.objectives[objective].cost.terms;
        terms.insert(terms.end(), {{cheap, 1}, {dear, 3}});
        translation.choices.insert(translation.choices.end(), {cheap.id(), dear.id()});
    }

    solver::Engine engine{{}};
    solver::Translation translation;
    solver::SharedBounds bounds;
    solver::CostBounds costBounds;
    std::optional<solver::Incumbent> best;
};

} // namespace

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

TEST_CASE("a budget on distances is refuted even if it is written first", "[solver]") {
    const std::vector<Integer> places = randomRoad(5, 30);
    const Solved solved =
        solveText(fmt::format("over :- #sum{{D,K : pays(K,D)}} >= {}. :- over.", leastSupplyCost(places, 6)) +
                  depotProgram(places, 6));
    CHECK(solved.answers.empty());
    CHECK(solved.summary.search.conflicts < 10000);
}

TEST_CASE("the distance to the nearest depot is proven however it is written", "[solver]") {
    const std::string cost =
        GENERATE(":~ pays(K,D), not depot(K). [D@1,K]",
                 "closer(K,L) :- place(K), place(L), depot(M), |K-M| < |K-L|. :~ place(K), depot(L), not closer(K,L). "
                 "[|K-L|@1,K]",
                 ":~ place(K), depot(L), not depot(M) : place(M), |K-M| < |K-L|. [|K-L|@1,K]",
                 "shut(K) :- place(K), not depot(K). :~ place(K), place(L), not shut(L), pays(K,|K-L|). [|K-L|@1,K]");
    CAPTURE(cost);
    const std::vector<Integer> places = randomRoad(4, 36);
    const Solved solved = solveText(depotProgram(places, 9) + cost, {});
    CHECK(solved.summary.costs.at(0).weight == leastSupplyCost(places, 9));
    CHECK(solved.summary.search.conflicts < 20000);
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

TEST_CASE("thousands of separate cores take neither conflicts nor quadratic effort", "[solver]") {
    Workbench bench;
    for (int pair = 0; pair < 20000; ++pair) {
        bench.addPair(0);
    }
    bench.findModel();
    solver::CoreSearch cores{bench.engine, bench.translation.objectives[0].cost, bench.incumbent()};
    cores.run(2000000);
    CHECK(bench.incumbent().isProven());
    CHECK(bench.incumbent().upperBound() == 20000);
}

TEST_CASE("a group that leaves only one member unpaid is one core", "[solver]") {
    const Solved solved =
        solveText("n(1..30). g(1..20). {in(G,X) : n(X)} 1 :- g(G). :~ g(G), n(X), not in(G,X). [1,G,X]", {});
    CHECK(solved.summary.costs.at(0).weight == Integer{20} * 29);
    CHECK(solved.summary.search.conflicts < 100);
}

TEST_CASE("neighbourhood search alone improves a poor model, on any level", "[solver]") {
    Workbench bench;
    for (std::size_t pair = 0; pair < 100; ++pair) {
        bench.addPair(pair % 2);
    }
    bench.findModel();
    REQUIRE(bench.incumbent().costs() == std::vector<Integer>{150, 150});
    solver::Neighbourhoods neighbourhoods{bench.engine, bench.translation, bench.costBounds, bench.incumbent()};
    CHECK(neighbourhoods.improve(0, 1000000));
    CHECK(bench.incumbent().costs()[0] == 50);
    neighbourhoods.improve(1, 1000000);
    CHECK(bench.incumbent().costs() == std::vector<Integer>{50, 50});
}

TEST_CASE("one thread's cores raise the bound of another without search", "[solver]") {
    solver::ClauseExchange exchange{2};
    std::array<Workbench, 2> benches;
    for (std::size_t member = 0; member < 2; ++member) {
        Workbench& bench = benches.at(member);
        bench.addPair(0);
        bench.addPair(0);
        bench.engine.join(exchange, member);
        bench.best.emplace(bench.engine, bench.translation.objectives, benches[0].bounds, [](const auto&, auto) {});
    }
    benches[0].findModel();
    solver::CoreSearch{benches[0].engine, benches[0].translation.objectives[0].cost, benches[0].incumbent()}.run(1000);
    solver::CoreSearch other{benches[1].engine, benches[1].translation.objectives[0].cost, benches[1].incumbent()};
    other.run(0);
    CHECK(other.softs().lowerBound() == 2);
}

TEST_CASE("the greatest possible cost keeps its answer sets, whichever strategy proves it", "[solver]") {
    solver::Options options = allAnswers();
    options.search.emphasis = GENERATE(solver::Emphasis::None, solver::Emphasis::Descent);
    const std::string program = "{a; b; c}. :- not a, b, c. :- not a, b, not c. :- not a, not b, c."
                                ":- not a, not b, not c. :~ a. [9223372036854775807@1]";
    const Solved solved = solveText(program, options);
    CHECK(solved.answers.size() == 4);
    CHECK(solved.summary.costs.at(0).weight == greatestInteger);
}

TEST_CASE("the last step of a short plan is proven under a long horizon", "[solver]") {
    const Solved solved = solveText(R"(
        at(0,0). {at(T+1,Y) : at(T,X), Y = (X-1;X+1), |Y| < 9} 1 :- at(T,_), T < 200.
        last(T) :- at(T,_), not at(T+1,_). :- not at(_,3). :- not at(_,-4). :~ last(T). [T])",
                                    {});
    CHECK(solved.summary.costs.at(0).weight == 10);
    CHECK(solved.summary.search.conflicts < 2000);
}

} // namespace dlpa::test
