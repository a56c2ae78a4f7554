#pragma once

#include "common/program/aggregates.hpp"
#include "grounder/aggregates/valuation.hpp"
#include "grounder/syntax/evaluator.hpp"

namespace dlpa::grounder {

std::unique_ptr<Valuation> valueCount(const GroundSet& set, const ValuationContext& context);
std::unique_ptr<Valuation> valueSum(const GroundSet& set, const ValuationContext& context);
std::unique_ptr<Valuation> valueProduct(const GroundSet& set, const ValuationContext& context);
std::unique_ptr<Valuation> valueAverage(const GroundSet& set, const ValuationContext& context);
std::unique_ptr<Valuation> valueAny(const GroundSet& set, const ValuationContext& context);
std::unique_ptr<Valuation> valueMinimum(const GroundSet& set, const ValuationContext& context);
std::unique_ptr<Valuation> valueMaximum(const GroundSet& set, const ValuationContext& context);

void sortInTermOrder(std::vector<Symbol>& terms, const SymbolTable& symbols);
[[nodiscard]] std::span<const Symbol> termsWithin(std::span<const Symbol> sorted, const Limits& limits,
                                                  const SymbolTable& symbols);

/// What `combine(value, operand)` reaches from `start` with any choice of the operands. All of it must fit an integer.
template <class Combine>
[[nodiscard]] std::vector<Symbol> reachableValues(WideInteger start, std::span<const Integer> operands, Combine combine,
                                                  const ValuationContext& context) {
    std::vector<WideInteger> reached{start};
    for (const Integer operand : operands) {
        for (std::size_t index = 0, count = reached.size(); index < count; ++index) {
            reached.push_back(combine(reached[index], operand));
        }
        sortAndDeduplicate(reached);
    }
    std::vector<Symbol> values;
    for (const WideInteger value : reached) {
        if (!fitsInteger(value)) {
            throw overflowAt(context.place, "a value of this aggregate");
        }
        values.push_back(context.symbols.integer(static_cast<Integer>(value)));
    }
    return values;
}

[[nodiscard]] WideRange integersWithin(const Limits& limits, const SymbolTable& symbols);

/// The residue of a function whose open elements reach only `possible`, and must reach `accepted`.
[[nodiscard]] Residue numericResidue(WideRange possible, WideRange accepted, const ValuationContext& context);

} // namespace dlpa::grounder
