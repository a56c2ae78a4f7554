#include "solver/aggregates/tightening.hpp"

#include <algorithm>
#include <bitset>
#include <numeric>

namespace dlpa::solver {
namespace {

constexpr Integer mostSubsetSums = 2048;

Integer totalOf(std::span<const WeightedLiteral> terms) {
    return std::accumulate(terms.begin(), terms.end(), Integer{0},
                           [](Integer total, const WeightedLiteral& term) { return total + term.weight; });
}

/// Weight beyond the highest bound adds nothing. Nor does weight beyond what the lowest bound could do without.
void capWeights(std::span<WeightedLiteral> terms, std::span<WeightedLiteral> guards) {
    for (WeightedLiteral& term : terms) {
        term.weight = std::min(term.weight, guards.back().weight);
    }
    const Integer indispensable = totalOf(terms) - guards.front().weight + 1;
    Integer removed = 0;
    for (WeightedLiteral& term : terms) {
        removed += std::max<Integer>(term.weight - indispensable, 0);
        term.weight = std::min(term.weight, indispensable);
    }
    for (WeightedLiteral& guard : guards) {
        guard.weight -= removed;
    }
}

void divideOut(std::span<WeightedLiteral> terms, std::span<WeightedLiteral> guards) {
    Integer divisor = 0;
    for (const WeightedLiteral& term : terms) {
        divisor = std::gcd(divisor, term.weight);
    }
    for (const std::span<WeightedLiteral> part : {terms, guards}) {
        for (WeightedLiteral& entry : part) {
            entry.weight = (entry.weight - 1) / divisor + 1;
        }
    }
}

void raiseToSubsetSums(std::span<const WeightedLiteral> terms, std::span<WeightedLiteral> guards) {
    std::bitset<mostSubsetSums> sums{1};
    for (const WeightedLiteral& term : terms) {
        sums |= sums << term.weight;
    }
    for (WeightedLiteral& guard : guards) {
        while (!sums[guard.weight]) {
            ++guard.weight;
        }
    }
}

} // namespace

void tighten(std::span<WeightedLiteral> terms, std::span<WeightedLiteral> guards) {
    assert(std::ranges::is_sorted(guards, {}, &WeightedLiteral::weight));
    assert(guards.front().weight > 0 && guards.back().weight <= totalOf(terms));
    if (std::ranges::all_of(terms, [](const WeightedLiteral& term) { return term.weight == 1; })) {
        return;
    }
    capWeights(terms, guards);
    divideOut(terms, guards);
    if (totalOf(terms) < mostSubsetSums) {
        raiseToSubsetSums(terms, guards);
    }
}

} // namespace dlpa::solver
