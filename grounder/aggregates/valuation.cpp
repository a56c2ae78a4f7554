#include "grounder/aggregates/functions.hpp"
#include "grounder/syntax/evaluator.hpp"

namespace dlpa::grounder {

std::unique_ptr<Valuation> makeValuation(AggregateFunction function, const GroundSet& set,
                                         const ValuationContext& context) {
    switch (function) {
    case AggregateFunction::Count: return valueCount(set, context);
    case AggregateFunction::Sum: return valueSum(set, context);
    case AggregateFunction::Times: return valueProduct(set, context);
    case AggregateFunction::Min: return valueMinimum(set, context);
    case AggregateFunction::Average: return valueAverage(set, context);
    case AggregateFunction::Any: return valueAny(set, context);
    case AggregateFunction::Max: break;
    }
    return valueMaximum(set, context);
}

void Valuation::exclude(Symbol value, Residues& residues) const {
    decide({{value}, {value}}, residues);
    Residue& equal = residues.back();
    equal.outside = !equal.outside;
    if (equal.truth != Truth::Open) {
        equal.truth = equal.truth == Truth::True ? Truth::False : Truth::True;
    }
}

void sortInTermOrder(std::vector<Symbol>& terms, const SymbolTable& symbols) {
    std::ranges::sort(terms, [&](Symbol left, Symbol right) { return symbols.less(left, right); });
    terms.erase(std::unique(terms.begin(), terms.end()), terms.end());
}

std::span<const Symbol> termsWithin(std::span<const Symbol> sorted, const Limits& limits, const SymbolTable& symbols) {
    const auto excludes = [&](const Limit& limit, Symbol term, std::strong_ordering outside) {
        return term == limit.value ? limit.strict : symbols.compare(term, limit.value) == outside;
    };
    const auto first = std::ranges::partition_point(
        sorted, [&](Symbol term) { return excludes(limits.lower, term, std::strong_ordering::less); });
    return {first, std::partition_point(first, sorted.end(), [&](Symbol term) {
                return !excludes(limits.upper, term, std::strong_ordering::greater);
            })};
}

WideRange integersWithin(const Limits& limits, const SymbolTable& symbols) {
    const auto position = [&](const Limit& limit, int inward) -> WideInteger {
        return positionOf(limit.value, symbols) + (limit.strict && symbols.isInteger(limit.value) ? inward : 0);
    };
    return {position(limits.lower, 1), position(limits.upper, -1)};
}

Residue numericResidue(WideRange possible, WideRange accepted, const ValuationContext& context) {
    if (std::max(possible.least, accepted.least) > std::min(possible.greatest, accepted.greatest)) {
        return {Truth::False};
    }
    const bool needsLower = accepted.least > possible.least;
    const bool needsUpper = accepted.greatest < possible.greatest;
    if (!needsLower && !needsUpper) {
        return {Truth::True};
    }
    const auto guard = [&](WideInteger value) {
        if (!fitsInteger(value)) {
            throw overflowAt(context.place, "a guard of this aggregate");
        }
        return context.symbols.integer(static_cast<Integer>(value));
    };
    // A product can exceed the greatest integer, and no inclusive guard can ask for that.
    if (!needsUpper && !fitsInteger(accepted.least)) {
        return {Truth::Open, Symbol::infimum(), guard(accepted.least - 1), true};
    }
    if (!needsLower && !fitsInteger(accepted.greatest)) {
        return {Truth::Open, guard(accepted.greatest + 1), Symbol::supremum(), true};
    }
    return {Truth::Open, needsLower ? guard(accepted.least) : Symbol::infimum(),
            needsUpper ? guard(accepted.greatest) : Symbol::supremum()};
}

} // namespace dlpa::grounder
