// Bounds propagation by interval arithmetic. It removes only values that are in no solution.
#pragma once

#include "grounder/syntax/evaluator.hpp"
#include "grounder/syntax/rule.hpp"

namespace dlpa::grounder {

/// Comparisons and ranges, read as constraints on some of their variables.
struct Constraints {
    std::vector<const Literal*> literals;
    std::vector<Slot> unknowns; ///< sorted; the other variables have values

    /// Its place among the unknowns.
    [[nodiscard]] std::optional<std::size_t> numberOf(Slot variable) const;
    /// Whether a literal is of a kind that can confine a variable.
    [[nodiscard]] static bool admits(const Literal& literal);
};

/// For each unknown, a range that holds every integer that it takes in a solution. All are empty if there is no
/// solution. An end at the least or greatest integer is open.
///
/// Only integers lie between integers, so an unknown with two closed ends may be enumerated.
[[nodiscard]] std::vector<IntegerRange> propagateBounds(const Constraints& constraints, const Frame& frame,
                                                        const SymbolTable& symbols);

} // namespace dlpa::grounder
