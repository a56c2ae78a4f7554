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
        std::ranges::sort(candidates_, [&](Symbol left, Symbol right) { return symbols_.less(left, right); });
    }

    [[nodiscard]] Residue decide(const Limits& limits) const override {
        const auto first = std::ranges::partition_point(candidates_, [&](Symbol candidate) {
            return excludes(limits.lower, candidate, std::strong_ordering::less);
        });
        const auto last = std::ranges::partition_point(candidates_, [&](Symbol candidate) {
            return !excludes(limits.upper, candidate, std::strong_ordering::greater);
        });
        if (first >= last) {
            return {Residue::Kind::False};
        }
        if (first == candidates_.begin() && last == candidates_.end()) {
            return {Residue::Kind::True};
        }
        return {Residue::Kind::Within, first == candidates_.begin() ? Symbol::infimum() : *first,
                last == candidates_.end() ? Symbol::supremum() : *(last - 1)};
    }

    [[nodiscard]] Symbol value() const override { return certain_; }

private:
    [[nodiscard]] bool beats(Symbol term, Symbol other) const {
        return ofEmptySet_ == Symbol::supremum() ? symbols_.less(term, other) : symbols_.less(other, term);
    }

    [[nodiscard]] bool excludes(const Limit& limit, Symbol candidate, std::strong_ordering outside) const {
        return candidate == limit.value ? limit.strict : symbols_.compare(candidate, limit.value) == outside;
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
