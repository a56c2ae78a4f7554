// #min and #max. Their value is one of a few candidates, and the guards accept a run of those.
#include "grounder/aggregates/functions.hpp"

#include <algorithm>

namespace dlpa::grounder {
namespace {

class Extremum final : public Valuation {
public:
    /// `ofEmptySet` is #sup for the minimum and #inf for the maximum.
    Extremum(const GroundSet& set, Symbol ofEmptySet, const ValuationContext& context)
        : symbols_{context.symbols}, ofEmptySet_{ofEmptySet}, certain_{ofEmptySet} {
        for (const Symbol term : set.certain) {
            certain_ = beats(term, certain_) ? term : certain_;
        }
        candidates_.push_back(certain_);
        for (const Element& element : set.open) {
            if (beats(element.term, certain_)) {
                candidates_.push_back(element.term);
            }
        }
        sortInTermOrder(candidates_, symbols_);
    }

    void decide(const Limits& limits, Residues& residues) const override {
        const std::span<const Symbol> accepted = termsWithin(candidates_, limits, symbols_);
        if (accepted.empty() || accepted.size() == candidates_.size()) {
            residues.push_back({accepted.empty() ? Truth::False : Truth::True});
        } else {
            residues.push_back({Truth::Open,
                                accepted.front() == candidates_.front() ? Symbol::infimum() : accepted.front(),
                                accepted.back() == candidates_.back() ? Symbol::supremum() : accepted.back()});
        }
    }

    [[nodiscard]] std::vector<Symbol> values() const override { return candidates_; }

private:
    [[nodiscard]] bool beats(Symbol term, Symbol other) const {
        return ofEmptySet_ == Symbol::supremum() ? symbols_.less(term, other) : symbols_.less(other, term);
    }

    const SymbolTable& symbols_;
    Symbol ofEmptySet_;
    Symbol certain_;
    std::vector<Symbol> candidates_;
};

} // namespace

std::unique_ptr<Valuation> valueMinimum(const GroundSet& set, const ValuationContext& context) {
    return std::make_unique<Extremum>(set, Symbol::supremum(), context);
}

std::unique_ptr<Valuation> valueMaximum(const GroundSet& set, const ValuationContext& context) {
    return std::make_unique<Extremum>(set, Symbol::infimum(), context);
}

} // namespace dlpa::grounder
