// #times. Products are capped rather than wrapped, so a comparison with a guard is exact however large they get.
#include "grounder/aggregates/functions.hpp"
#include "grounder/syntax/evaluator.hpp"

#include <algorithm>

namespace dlpa::grounder {
namespace {

class Product final : public Valuation {
public:
    Product(const GroundSet& set, const ValuationContext& context) : context_{context} {
        const auto factorOf = [&](Symbol term) {
            return context.symbols.isInteger(term) ? context.symbols.value(term) : 1;
        };
        for (const Symbol term : set.certain) {
            certain_ = cappedProduct(certain_, factorOf(term));
        }
        for (const Element& element : set.open) {
            open_ = withOptionalFactor(open_, factors_.emplace_back(factorOf(element.term)));
        }
    }

    void decide(const Limits& limits, Residues& residues) const override {
        const WideRange accepted = integersWithin(limits, context_.symbols);
        residues.push_back(certain_ == 0 ? numericResidue({0, 0}, accepted, context_)
                                         : numericResidue(open_, dividedBy(accepted, certain_), context_));
    }

    [[nodiscard]] std::vector<Symbol> values() const override {
        return reachableValues(certain_, factors_, cappedProduct, context_);
    }

private:
    WideInteger certain_ = 1;
    WideRange open_{1, 1};
    std::vector<Integer> factors_; ///< of the open elements
    ValuationContext context_;
};

} // namespace

std::unique_ptr<Valuation> valueProduct(const GroundSet& set, const ValuationContext& context) {
    return std::make_unique<Product>(set, context);
}

} // namespace dlpa::grounder
