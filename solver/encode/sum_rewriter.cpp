#include "solver/encode/sum_rewriter.hpp"

#include "solver/encode/cost_resolution.hpp"
#include "solver/encode/telescoping.hpp"

namespace dlpa::solver {

LinearSum SumRewriter::rewrite(LinearSum sum) {
    const auto isGate = [&](WeightedLiteral term) {
        return !circuit_.inputsOf(term.literal).empty() || !circuit_.inputsOf(~term.literal).empty();
    };
    // Telescoping at most triples the magnitudes.
    const WideInteger magnitude = sum.totalWeight() + std::max<WideInteger>(sum.constant, -WideInteger{sum.constant});
    if (sum.hasEqualWeights() || std::ranges::none_of(sum.terms, isGate) || magnitude >= greatestInteger / 4) {
        return sum;
    }
    const Integer before = sum.totalWeight();
    takeIfLighter(telescoped(sum.terms, circuit_, prober_), sum);
    takeIfLighter(resolved(sum.terms, circuit_, prober_, reader_), sum);
    termsInVain_ += sum.totalWeight() >= before - before / 8 ? sum.terms.size() : 0;
    return sum;
}

void SumRewriter::takeIfLighter(std::vector<WeightedLiteral> terms, LinearSum& sum) {
    prober_.renewPatience();
    if (LinearSum other = LinearSum::normalised(std::move(terms), circuit_.engine().trail());
        other.totalWeight() < sum.totalWeight()) {
        sum = {sum.constant + other.constant, std::move(other.terms)};
    }
}

bool SumRewriter::isDiscouraged() const {
    constexpr std::uint64_t literalsForEachTerm = 200;
    const Engine& engine = circuit_.engine();
    return termsInVain_ > engine.clauseSize() / literalsForEachTerm + engine.tuning().leastEffort;
}

} // namespace dlpa::solver
