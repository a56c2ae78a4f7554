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
            const WideInteger fromLeast = cappedProduct(open_.least, factorOf(element.term));
            const WideInteger fromGreatest = cappedProduct(open_.greatest, factorOf(element.term));
            open_ = {std::min({open_.least, fromLeast, fromGreatest}),
                     std::max({open_.greatest, fromLeast, fromGreatest})};
        }
    }

    [[nodiscard]] Residue decide(const Limits& limits) const override {
        WideRange accepted = integersWithin(limits, context_.symbols);
        if (certain_ == 0) {
            return numericResidue({0, 0}, accepted, context_);
        }
        if (certain_ < 0) {
            accepted = {-accepted.greatest, -accepted.least};
        }
        const auto divided = [&](WideInteger limit, auto divide) {
            return magnitude(limit) == unlimited ? limit : divide(limit, magnitude(certain_));
        };
        return numericResidue(open_, {divided(accepted.least, divideUp), divided(accepted.greatest, divideDown)},
                              context_);
    }

    [[nodiscard]] Symbol value() const override {
        if (!fitsInteger(certain_)) {
            throw overflowAt(context_.place, "the product of this set");
        }
        return context_.symbols.integer(static_cast<Integer>(certain_));
    }

private:
    WideInteger certain_ = 1;
    WideRange open_{1, 1};
    ValuationContext context_;
};

} // namespace

std::unique_ptr<Valuation> valueProduct(const GroundSet& set, const ValuationContext& context) {
    return std::make_unique<Product>(set, context);
}

} // namespace dlpa::grounder
