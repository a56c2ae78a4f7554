// #sum, and #count as a sum of ones.
#include "solver/propagators/sum.hpp"

#include "solver/aggregates/functions.hpp"
#include "solver/aggregates/tightening.hpp"
#include "solver/propagators/at_most_one.hpp"

namespace dlpa::solver {
namespace {

std::vector<Literal> literalsOf(std::span<const WeightedLiteral> terms) {
    std::vector<Literal> literals(terms.size());
    std::ranges::transform(terms, literals.begin(), &WeightedLiteral::literal);
    return literals;
}

class SumEncoder final : public NumericEncoder {
public:
    SumEncoder(std::vector<WeightedLiteral> terms, EncoderContext context)
        : NumericEncoder{context}, rewriter_{context.rewriter},
          sum_{LinearSum::normalised(std::move(terms), engine().trail())}, total_{sum_.totalWeight()} {}

    void finish() override {
        thresholds_.chain(engine());
        LinearSum rest = LinearSum::normalised(std::move(sum_.terms), engine().trail());
        if (rewriter_ != nullptr && !rewriter_->isDiscouraged()) {
            rest = rewriter_->rewrite(std::move(rest));
        }
        std::vector<WeightedLiteral> guards = guardsBeyondClauses(rest);
        if (guards.empty()) {
            return;
        }
        promoteHeavy(rest, guards);
        tighten(rest.terms, guards);
        mergeEqual(guards);
        if (guards.size() == 1 && engine().trail().isFalse(guards.front().literal) && guards.front().weight == 2 &&
            rest.totalWeight() == std::ssize(rest.terms)) {
            allowOnlyOne(literalsOf(rest.terms));
            return;
        }
        assert(std::ranges::is_sorted(guards, {}, &WeightedLiteral::weight) &&
               guards.back().weight <= rest.totalWeight());
        auto& propagator = engine().propagator<SumPropagator>();
        const SumPropagator::SumId sum = propagator.addSet(engine().trail(), std::move(rest.terms), directionOf(guards),
                                                           SumPropagator::Origin::Program);
        for (const auto [guard, bound] : guards) {
            propagator.addGuard(engine().trail(), sum, bound, guard);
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

    /// Gives gates to the thresholds that ask for any term, or for all. Returns the others, each with its bound.
    [[nodiscard]] std::vector<WeightedLiteral> guardsBeyondClauses(const LinearSum& sum) const {
        const Integer total = sum.totalWeight();
        const Integer lightest =
            sum.terms.empty() ? 0 : std::ranges::min(sum.terms, {}, &WeightedLiteral::weight).weight;
        std::vector<WeightedLiteral> guards;
        for (const auto& [threshold, guard] : thresholds_.ascending()) {
            const WideInteger bound = WideInteger{threshold} - sum.constant;
            if (bound <= 0 || bound > total) {
                engine().addClause({guard.negatedIf(bound > total)});
            } else if (bound <= lightest) {
                circuit().disjunction(literalsOf(sum.terms), guard);
            } else if (bound > total - lightest) {
                circuit().conjunction(literalsOf(sum.terms), guard);
            } else {
                guards.push_back({guard, static_cast<Integer>(bound)});
            }
        }
        return guards;
    }

    void mergeEqual(std::vector<WeightedLiteral>& guards) const {
        for (std::size_t index = 1; index < guards.size(); ++index) {
            if (guards[index].weight == guards[index - 1].weight) {
                circuit().equate(guards[index].literal, guards[index - 1].literal);
            }
        }
        const auto sameBound = [](const WeightedLiteral& left, const WeightedLiteral& right) {
            return left.weight == right.weight;
        };
        guards.erase(std::unique(guards.begin(), guards.end(), sameBound), guards.end());
    }

    void allowOnlyOne(std::vector<Literal> literals) const {
        const Trail& trail = engine().trail();
        const auto isOpen = [&](Literal literal) { return trail.isOpen(literal); };
        std::erase_if(literals, [&](Literal literal) { return trail.isFalse(literal); });
        if (const auto chosen = std::ranges::find_if_not(literals, isOpen); chosen != literals.end()) {
            std::ranges::for_each(
                literals, [&](Literal other) { engine().addClause({other == *chosen ? trueLiteral : ~other}); });
            return;
        }
        if (literals.size() > engine().tuning().mostForPairs) {
            engine().propagator<AtMostOnePropagator>().addSet(literals);
            return;
        }
        for (std::size_t second = 1; second < literals.size(); ++second) {
            for (std::size_t first = 0; first < second; ++first) {
                engine().addClause({~literals[first], ~literals[second]});
            }
        }
    }

    /// Under a fixed bound the heavy elements use up its slack soonest. So they are decided first, and the other way,
    /// the more so the tighter the bound is.
    void promoteHeavy(const LinearSum& sum, std::span<const WeightedLiteral> guards) const {
        const auto total = static_cast<double>(sum.totalWeight());
        double belowTotal = 0;
        double aboveNothing = 0;
        for (const auto [guard, bound] : guards) {
            const double share = static_cast<double>(bound) / total;
            belowTotal = engine().trail().isFalse(guard) ? std::max(belowTotal, 1 - share) : belowTotal;
            aboveNothing = engine().trail().isTrue(guard) ? std::max(aboveNothing, share) : aboveNothing;
        }
        const double tightness = std::max(belowTotal, aboveNothing);
        const Integer lightest = std::ranges::min(sum.terms, {}, &WeightedLiteral::weight).weight;
        const Integer heaviest = std::ranges::max(sum.terms, {}, &WeightedLiteral::weight).weight;
        for (const auto [literal, weight] : sum.terms) {
            const double share = tightness * static_cast<double>(weight - lightest) / static_cast<double>(heaviest);
            engine().promote(literal, share);
            if (share > 0 && (belowTotal == 0 || aboveNothing == 0)) {
                engine().prefer(literal.negatedIf(aboveNothing == 0));
            }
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

    SumRewriter* rewriter_;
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
