// #any holds if the guards accept one of the terms.
#include "grounder/aggregates/functions.hpp"

#include <algorithm>

namespace dlpa::grounder {
namespace {

class Any final : public Valuation {
public:
    Any(const GroundSet& set, const ValuationContext& context) : symbols_{context.symbols}, certain_{set.certain} {
        std::ranges::transform(set.open, std::back_inserter(open_), &Element::term);
        sortInTermOrder(certain_, symbols_);
        sortInTermOrder(open_, symbols_);
    }

    void decide(const Limits& limits, Residues& residues) const override {
        if (!termsWithin(certain_, limits, symbols_).empty()) {
            return;
        }
        const std::span<const Symbol> accepted = termsWithin(open_, limits, symbols_);
        residues.push_back(accepted.empty() ? Residue{Truth::False}
                                            : Residue{Truth::Open, accepted.front(), accepted.back()});
    }

    [[nodiscard]] std::vector<Symbol> values() const override {
        std::vector<Symbol> terms = certain_;
        terms.insert(terms.end(), open_.begin(), open_.end());
        sortAndDeduplicate(terms);
        return terms;
    }

private:
    const SymbolTable& symbols_;
    std::vector<Symbol> certain_;
    std::vector<Symbol> open_;
};

} // namespace

std::unique_ptr<Valuation> valueAny(const GroundSet& set, const ValuationContext& context) {
    return std::make_unique<Any>(set, context);
}

} // namespace dlpa::grounder
