// #sum, and #count as a sum of ones.
#include "solver/propagators/sum.hpp"

#include "solver/aggregates/functions.hpp"
#include "solver/translate/linear_sum.hpp"

namespace dlpa::solver {
namespace {

class SumEncoder final : public NumericEncoder {
public:
    SumEncoder(std::vector<WeightedLiteral> terms, EncoderContext context)
        : NumericEncoder{context}, sum_{LinearSum::normalised(std::move(terms), engine().trail())},
          total_{sum_.totalWeight()} {}

    void finish() override {
        thresholds_.chain(engine());
        const Trail& trail = engine().trail();
        LinearSum rest = LinearSum::normalised(std::move(sum_.terms), trail);
        const Integer total = rest.totalWeight();
        const Integer lightest =
            rest.terms.empty() ? 0 : std::ranges::min(rest.terms, {}, &WeightedLiteral::weight).weight;
        std::vector<Literal> literals;
        std::ranges::transform(rest.terms, std::back_inserter(literals), &WeightedLiteral::literal);

        std::vector<WeightedLiteral> guards;
        for (const auto& [threshold, guard] : thresholds_.ascending()) {
            const Integer bound = threshold - rest.constant;
            if (bound <= 0 || bound > total) {
                engine().addClause({guard.negatedIf(bound > total)});
            } else if (bound <= lightest) {
                circuit().disjunction(literals, guard);
            } else if (bound > total - lightest) {
                circuit().conjunction(literals, guard);
            } else {
                guards.push_back({guard, bound});
            }
        }
        if (!guards.empty()) {
            promoteHeavy(rest.terms, lightest);
            auto& propagator = engine().propagator<SumPropagator>();
            const SumPropagator::SumId sum = propagator.addSet(trail, std::move(rest.terms), directionOf(guards));
            for (const auto [guard, bound] : guards) {
                propagator.addGuard(trail, sum, bound, guard);
            }
        }
    }

private:
    Literal atLeast(WideInteger bound) override {
        bound -= sum_.constant;
        if (bound <= 0 || bound > total_) {
            return trueLiteral.negatedIf(bound > total_);
        }
        return thresholds_.at(static_cast<Integer>(bound), engine());
    }

    /// The heavy elements decide most about a sum, so they are decided first.
    void promoteHeavy(std::span<const WeightedLiteral> terms, Integer lightest) const {
        const Integer heaviest = std::ranges::max(terms, {}, &WeightedLiteral::weight).weight;
        for (const auto [literal, weight] : terms) {
            engine().promote(literal, static_cast<double>(weight - lightest) / static_cast<double>(heaviest));
        }
    }

    [[nodiscard]] SumPropagator::Direction directionOf(std::span<const WeightedLiteral> guards) const {
        const Trail& trail = engine().trail();
        if (std::ranges::all_of(guards, [&](const WeightedLiteral& guard) { return trail.isFalse(guard.literal); })) {
            return SumPropagator::Direction::OnlyUpperBounds;
        }
        if (std::ranges::all_of(guards, [&](const WeightedLiteral& guard) { return trail.isTrue(guard.literal); })) {
            return SumPropagator::Direction::OnlyLowerBounds;
        }
        return SumPropagator::Direction::Both;
    }

    LinearSum sum_;
    Integer total_;
    Thresholds<Integer> thresholds_; ///< on the terms, without the constant
};

} // namespace

std::unique_ptr<SetEncoder> encodeWeights(std::vector<WeightedLiteral> terms, EncoderContext context) {
    return std::make_unique<SumEncoder>(std::move(terms), context);
}

std::unique_ptr<SetEncoder> encodeCount(std::span<const SetMember> members, EncoderContext context) {
    std::vector<WeightedLiteral> terms;
    for (const SetMember& member : members) {
        terms.push_back({member.literal, 1});
    }
    return encodeWeights(std::move(terms), context);
}

std::unique_ptr<SetEncoder> encodeSum(std::span<const SetMember> members, EncoderContext context) {
    std::vector<WeightedLiteral> terms;
    for (const SetMember& member : members) {
        if (context.symbols.isInteger(member.term)) {
            terms.push_back({member.literal, context.symbols.value(member.term)});
        }
    }
    return encodeWeights(std::move(terms), context);
}

} // namespace dlpa::solver
