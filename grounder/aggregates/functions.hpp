#pragma once

#include "common/program/aggregates.hpp"
#include "grounder/aggregates/valuation.hpp"

namespace dlpa::grounder {

std::unique_ptr<Valuation> valueCount(const GroundSet& set, const ValuationContext& context);
std::unique_ptr<Valuation> valueSum(const GroundSet& set, const ValuationContext& context);
std::unique_ptr<Valuation> valueProduct(const GroundSet& set, const ValuationContext& context);
std::unique_ptr<Valuation> valueMinimum(const GroundSet& set, const ValuationContext& context);
std::unique_ptr<Valuation> valueMaximum(const GroundSet& set, const ValuationContext& context);

[[nodiscard]] WideRange integersWithin(const Limits& limits, const SymbolTable& symbols);

/// The residue of a function whose open elements reach only `possible`, and must reach `accepted`.
[[nodiscard]] Residue numericResidue(WideRange possible, WideRange accepted, const ValuationContext& context);

} // namespace dlpa::grounder
