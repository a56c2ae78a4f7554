#pragma once

#include "grounder/analyse/binding.hpp"
#include "grounder/analyse/bounds.hpp"

namespace dlpa::grounder {

/// Trying this many values costs about as much as propagating bounds.
inline constexpr Integer widestPlainRange = 32;

/// The comparisons and ranges that can confine `member` while the `bound` variables have values: those that lead to
/// it through unbound variables. Empty if they are only ranges.
[[nodiscard]] Constraints constraintsOn(Slot member, const Conjunction& literals, const BoundSlots& bound);
/// Those of the comparisons that are linear in the variable, and have no other that is not bound.
[[nodiscard]] Constraints linearConstraintsOn(Slot variable, std::span<const Literal* const> literals,
                                              const BoundSlots& bound);

} // namespace dlpa::grounder
