// #sum, and #count as a sum of ones.
#include "grounder/aggregates/functions.hpp"
#include "grounder/syntax/evaluator.hpp"

namespace dlpa::grounder {
namespace {

class Sum final : public Valuation {
public:
    Sum(WideInteger certain, WideRange open, const ValuationContext& context)
        : certain_{certain}, open_{open}, context_{context} {
        if (!fitsInteger(certain + open.least) || !fitsInteger(certain + open.greatest) ||
            !fitsInteger(open.greatest - open.least)) {
            throw overflowAt(context.place, "the sum of this set");
        }
    }

    [[nodiscard]] Residue decide(const Limits& limits) const override {
        const WideRange accepted = integersWithin(limits, context_.symbols);
        return numericResidue(open_, {accepted.least - certain_, accepted.greatest - certain_}, context_);
    }

    [[nodiscard]] Symbol value() const override { return context_.symbols.integer(static_cast<Integer>(certain_)); }

private:
    WideInteger certain_;
    WideRange open_;
    ValuationContext context_;
};

} // namespace

std::unique_ptr<Valuation> valueCount(const GroundSet& set, const ValuationContext& context) {
    return std::make_unique<Sum>(set.certain.size(), WideRange{0, set.open.size()}, context);
}

std::unique_ptr<Valuation> valueSum(const GroundSet& set, const ValuationContext& context) {
    const auto weightOf = [&](Symbol term) {
        return context.symbols.isInteger(term) ? context.symbols.value(term) : 0;
    };
    WideInteger certain = 0;
    for (const Symbol term : set.certain) {
        certain += weightOf(term);
    }
    WideRange open{0, 0};
    for (const Element& element : set.open) {
        const Integer weight = weightOf(element.term);
        (weight < 0 ? open.least : open.greatest) += weight;
    }
    return std::make_unique<Sum>(certain, open, context);
}

} // namespace dlpa::grounder
