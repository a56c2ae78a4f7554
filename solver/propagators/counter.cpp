#include "solver/propagators/counter.hpp"

#include <algorithm>

namespace dlpa::solver {

std::size_t counterSize(std::size_t elements, std::span<const WeightedLiteral> guards) {
    return static_cast<std::size_t>(guards.back().weight) *
           (elements + 1 - static_cast<std::size_t>(guards.front().weight));
}

void addCounter(Engine& engine, std::span<const Literal> elements, std::span<const WeightedLiteral> guards,
                bool exactly) {
    assert(std::ranges::is_sorted(guards, {}, &WeightedLiteral::weight) && guards.front().weight > 0);
    const Integer size = std::ssize(elements);
    std::vector<Literal> atLeast(guards.back().weight + 1, falseLiteral);
    atLeast[0] = trueLiteral;
    Integer preferred = 0;
    for (Integer seen = 1; seen <= size; ++seen) {
        const Literal element = elements[seen - 1];
        preferred += engine.prefers(element) ? 1 : 0;
        // A count from which the lowest guard is out of reach no longer matters.
        const Integer lowest = std::max<Integer>(1, guards.front().weight - (size - seen));
        for (Integer count = std::min(seen, guards.back().weight); count >= lowest; --count) {
            const Literal before = atLeast[count];
            const Literal oneShort = atLeast[count - 1];
            const Literal now = atLeast[count] =
                engine.addThreshold(std::array<WeightedLiteral, 3>{{{before, 2}, {oneShort, 1}, {element, 1}}}, 2);
            engine.prefer(now.negatedIf(preferred < count)); // or it would pull the search away from where it was
            engine.addClause({~before, now});
            engine.addClause({~oneShort, ~element, now});
            engine.addClause({~now, oneShort});
            engine.addClause({~now, before, element});
        }
    }
    for (const auto [guard, bound] : guards) {
        engine.addClause({~guard, exactly ? atLeast[bound] : trueLiteral});
        engine.addClause({guard, ~atLeast[bound]});
    }
}

} // namespace dlpa::solver
