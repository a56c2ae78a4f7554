#include "tests/oracle/ground_sets.hpp"

#include "tests/oracle/builtins.hpp"
#include "tests/oracle/random_parts.hpp"

#include <algorithm>
#include <limits>

namespace dlpa::oracle {
namespace {

enum class Weights { Tiny, Small, Large, Huge };

Integer randomWeight(Random& random, Weights weights) {
    switch (weights) {
    case Weights::Tiny: return random.oneOf({0, 1, 1, 1, 2});
    case Weights::Small: return random.between(0, 6);
    case Weights::Large: return random.between(1, 100);
    case Weights::Huge: break;
    }
    // Products pass 63 and 64 bits, narrowly or by far, and some wrap to 0. Sums never overflow.
    return random.oneOf<Integer>(
        {0, 1, 2, 3, 65'536, 2'147'483'648, 3'037'000'499, 3'037'000'500, 4'294'967'296, 1'000'000'000'000'007});
}

std::vector<Literal> randomConditions(Random& random, const std::vector<Atom>& atoms) {
    std::vector<Literal> conditions;
    for (int count = random.oneOf({1, 1, 1, 1, 1, 1, 2, 2, 3}); count > 0; --count) {
        conditions.push_back({random.pick(atoms), random.percent(25)});
    }
    return conditions;
}

/// Off-by-one mistakes show only where some interpretation meets the guard exactly.
Term boundNearValue(Random& random, Function function, const Set& set) {
    Accumulator accumulator{function};
    for (const Element& element : set.elements) {
        const Value& weight = element.tuple.front().value;
        if (random.percent(45) && std::holds_alternative<Integer>(weight)) {
            accumulator.add(weight);
        }
    }
    Amount bound = std::min<Amount>(accumulator.result().value_or(1), std::numeric_limits<Integer>::max());
    if (bound > 0 && random.percent(12)) {
        --bound;
    } else if (bound < std::numeric_limits<Integer>::max() && random.percent(12)) {
        ++bound;
    }
    return valueTerm(static_cast<Integer>(bound));
}

} // namespace

Set randomGroundSet(Random& random, const std::vector<Atom>& atoms) {
    const Weights weights =
        random.oneOf({Weights::Tiny, Weights::Small, Weights::Small, Weights::Small, Weights::Large, Weights::Huge});
    const int symbolChance = random.percent(15) ? 25 : 0;
    const int size = random.percent(3) ? 0 : random.oneOf({1, 2, 3, 3, 4, 4, 5, 6, 8});
    Set set;
    for (int index = 0; index < size; ++index) {
        std::vector<Term> tuple;
        if (index > 0 && random.percent(12)) {
            tuple = random.pick(set.elements).tuple;
        } else {
            tuple = {valueTerm(random.percent(symbolChance) ? randomSymbol(random) : randomWeight(random, weights))};
            if (random.percent(50)) {
                tuple.push_back(valueTerm(random.percent(30) ? randomSymbol(random) : index));
            }
        }
        set.elements.push_back({std::move(tuple), randomConditions(random, atoms)});
    }
    return set;
}

Aggregate randomAggregateOver(Random& random, const Set& set) {
    Aggregate aggregate{randomFunction(random), set, std::nullopt, std::nullopt};
    addGuards(aggregate, random, [&] { return boundNearValue(random, aggregate.function, set); });
    return aggregate;
}

} // namespace dlpa::oracle
