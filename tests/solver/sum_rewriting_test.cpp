// Sums that are rewritten keep their value in every model, and lose the weight that hides it from propagation.
#include "solver/encode/sum_rewriter.hpp"
#include "tests/support/catch.hpp"

#include <random>

namespace dlpa::test {
namespace {

using solver::LinearSum;
using solver::Literal;
using solver::WeightedLiteral;

Integer valueOf(const LinearSum& sum, const solver::Trail& trail) {
    Integer value = sum.constant;
    for (const auto [literal, weight] : sum.terms) {
        value += trail.isTrue(literal) ? weight : 0;
    }
    return value;
}

struct Gates {
    explicit Gates(std::size_t size) : inputs(size) {
        std::ranges::generate(inputs, [&] { return engine.addVariable(); });
    }

    /// Checks every model, and returns the new sum.
    LinearSum rewrite() {
        const LinearSum before = LinearSum::normalised(terms, engine.trail());
        LinearSum after = solver::SumRewriter{circuit}.rewrite(before);
        for (std::size_t subset = 0; subset < std::size_t{1} << inputs.size(); ++subset) {
            std::vector<Literal> assumptions;
            assumptions.reserve(inputs.size());
            for (const Literal input : inputs) {
                assumptions.push_back(input.negatedIf((subset >> assumptions.size()) % 2 == 0));
            }
            if (engine.solve(assumptions) == solver::Outcome::Satisfiable) {
                REQUIRE(valueOf(after, engine.trail()) == valueOf(before, engine.trail()));
            }
        }
        hasShrunk = after.totalWeight() < before.totalWeight();
        return after;
    }

    solver::Engine engine{{}};
    solver::Circuit circuit{engine};
    std::vector<Literal> inputs;
    std::vector<WeightedLiteral> terms;
    bool hasShrunk = false;
};

/// Charges for the first true input in a random order, in all the ways that a program might write that, or nearly.
void addRandomChain(Gates& gates, std::mt19937& random) {
    std::vector<Literal> order = gates.inputs;
    std::ranges::shuffle(order, random);
    const std::size_t style = random() % 4;
    const Integer sign = random() % 5 == 0 ? -1 : 1;
    Literal earlier = solver::falseLiteral;
    Integer weight = 0;
    for (std::size_t next = 0; next < order.size();) {
        const std::size_t tied = std::min<std::size_t>(random() % 4 == 0 ? 2 : 1, order.size() - next);
        const std::span<const Literal> triggers{&order[next], tied};
        next += tied;
        weight += static_cast<Integer>(random() % 6) - 1;
        const Literal soFar = gates.circuit.either(earlier, gates.circuit.disjunction(triggers));
        const Literal band = gates.circuit.both(soFar, ~earlier);
        const Literal extra = random() % 12 == 0 ? order[random() % order.size()] : solver::trueLiteral;
        std::vector<Literal> ways;
        for (const Literal trigger : triggers) {
            ways.push_back(gates.circuit.conjunction(std::array{trigger, style == 0 ? band : ~earlier, extra}));
        }
        if (style >= 2) {
            ways.assign(1, style == 2 ? gates.circuit.disjunction(ways) : band);
        }
        std::ranges::for_each(ways, [&](Literal way) { gates.terms.push_back({way, sign * weight}); });
        earlier = soFar;
    }
    if (random() % 3 == 0) {
        gates.terms.push_back({~earlier, weight + 3});
    }
}

} // namespace

TEST_CASE("a rewritten sum has the same value in every model", "[solver]") {
    std::mt19937 random{1};
    int shrunk = 0;
    for (int round = 0; round < 600; ++round) {
        Gates gates{3 + random() % 4};
        std::ranges::for_each(gates.inputs, [&](Literal& input) { input = input.negatedIf(random() % 4 == 0); });
        if (random() % 4 != 0) {
            gates.engine.addClause(gates.inputs);
        }
        for (std::size_t chains = 1 + random() % 3; chains > 0; --chains) {
            addRandomChain(gates, random);
        }
        gates.rewrite();
        shrunk += gates.hasShrunk ? 1 : 0;
    }
    CHECK(shrunk > 400);
}

TEST_CASE("the cost of the first true literal becomes its steps", "[solver]") {
    Gates gates{3};
    const auto [near, middle, far] = std::tuple{gates.inputs[0], gates.inputs[1], gates.inputs[2]};
    gates.engine.addClause(gates.inputs);
    gates.terms = {{near, 3},
                   {gates.circuit.both(~near, middle), 5},
                   {gates.circuit.conjunction(std::array{~near, ~middle, far}), 9}};
    const LinearSum sum = gates.rewrite();
    CHECK(sum.constant == 3);
    CHECK(sum.totalWeight() == 6);
}

TEST_CASE("gates that are their own inputs are not read as the rest of their inputs", "[solver]") {
    Gates gates{4};
    const auto [first, second, left, right] =
        std::tuple{gates.inputs[0], gates.inputs[1], gates.inputs[2], gates.inputs[3]};
    gates.circuit.conjunction(std::array{second, left}, first);
    gates.circuit.conjunction(std::array{first, right}, second);
    gates.terms = {{first, 5}, {gates.circuit.both(left, ~right), 3}};
    CHECK(gates.rewrite().constant == 0);
}

} // namespace dlpa::test
