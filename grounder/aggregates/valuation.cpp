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
    default: break;
    }
    return valueMaximum(set, context);
}

WideRange integersWithin(const Limits& limits, const SymbolTable& symbols) {
    const auto position = [&](const Limit& limit, int inward) -> WideInteger {
        if (!symbols.isInteger(limit.value)) {
            return limit.value == Symbol::infimum() ? -unlimited : unlimited;
        }
        return WideInteger{symbols.value(limit.value)} + (limit.strict ? inward : 0);
    };
    return {position(limits.lower, 1), position(limits.upper, -1)};
}

Residue numericResidue(WideRange possible, WideRange accepted, const ValuationContext& context) {
    if (std::max(possible.least, accepted.least) > std::min(possible.greatest, accepted.greatest)) {
        return {Residue::Kind::False};
    }
    const bool needsLower = accepted.least > possible.least;
    const bool needsUpper = accepted.greatest < possible.greatest;
    if (!needsLower && !needsUpper) {
        return {Residue::Kind::True};
    }
    const auto guard = [&](WideInteger value) {
        if (!fitsInteger(value)) {
            throw overflowAt(context.place, "a guard of this aggregate");
        }
        return context.symbols.integer(static_cast<Integer>(value));
    };
    // A product can exceed the greatest integer, and no inclusive guard can ask for that.
    if (!needsUpper && !fitsInteger(accepted.least)) {
        return {Residue::Kind::Outside, Symbol::infimum(), guard(accepted.least - 1)};
    }
    if (!needsLower && !fitsInteger(accepted.greatest)) {
        return {Residue::Kind::Outside, guard(accepted.greatest + 1), Symbol::supremum()};
    }
    return {Residue::Kind::Within, needsLower ? guard(accepted.least) : Symbol::infimum(),
            needsUpper ? guard(accepted.greatest) : Symbol::supremum()};
}

} // namespace dlpa::grounder
