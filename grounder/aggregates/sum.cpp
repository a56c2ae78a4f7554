// #sum, and #count as a sum of ones.
#include "grounder/aggregates/functions.hpp"
#include "grounder/syntax/evaluator.hpp"

namespace dlpa::grounder {
namespace {

class Sum final : public Valuation {
public:
    Sum(const GroundSet& set, bool counts, const ValuationContext& context) : counts_{counts}, context_{context} {
        const auto weightOf = [&](Symbol term) -> Integer {
            if (counts) {
                return 1;
            }
            return context.symbols.isInteger(term) ? context.symbols.value(term) : 0;
        };
        for (const Symbol term : set.certain) {
            certain_ += weightOf(term);
        }
        for (const Element& element : set.open) {
            const Integer weight = weights_.emplace_back(weightOf(element.term));
            (weight < 0 ? open_.least : open_.greatest) += weight;
        }
        if (!fitsInteger(certain_ + open_.least) || !fitsInteger(certain_ + open_.greatest) ||
            !fitsInteger(open_.greatest - open_.least)) {
            throw overflowAt(context.place, "the sum of this set");
        }
    }

    void decide(const Limits& limits, Residues& residues) const override {
        const WideRange accepted = integersWithin(limits, context_.symbols);
        residues.push_back(numericResidue(open_, {accepted.least - certain_, accepted.greatest - certain_}, context_));
    }

    [[nodiscard]] std::vector<Symbol> values() const override {
        if (!counts_) {
            return reachableValues(certain_, weights_, std::plus{}, context_);
        }
        std::vector<Symbol> counts;
        for (WideInteger count = certain_; count <= certain_ + open_.greatest; ++count) {
            counts.push_back(context_.symbols.integer(static_cast<Integer>(count)));
        }
        return counts;
    }

private:
    bool counts_;
    ValuationContext context_;
    WideInteger certain_ = 0;
    WideRange open_{0, 0};
    std::vector<Integer> weights_; ///< of the open elements
};

} // namespace

std::unique_ptr<Valuation> valueCount(const GroundSet& set, const ValuationContext& context) {
    return std::make_unique<Sum>(set, true, context);
}

std::unique_ptr<Valuation> valueSum(const GroundSet& set, const ValuationContext& context) {
    return std::make_unique<Sum>(set, false, context);
}

} // namespace dlpa::grounder
