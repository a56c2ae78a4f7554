// Joins that close a cycle, as in `e(X,Y), e(Y,Z), e(X,Z)`.
//
// Taking each Z from one atom and testing it in the other is quadratic in the degree of a hub, whichever goes first.
// An intersection picks the shorter list anew for each X and Y, as in generic join (Ngo, Re and Rudra).
#pragma once

#include "grounder/analyse/binding.hpp"
#include "grounder/plan/plan.hpp"

namespace dlpa::grounder {

/// A step that binds a variable of the atom `first` with the help of some of the `others`, if they promise to
/// reject most of its values. `candidates` is the number of rows that `first` would yield in all.
[[nodiscard]] std::optional<Step> planIntersection(const Literal& first, std::span<const Literal* const> others,
                                                   const BoundSlots& bound, double candidates, Domains& domains);

/// The intersection of those sides whose inputs are not lost. It may have none.
[[nodiscard]] Step withoutLostSides(const Step& intersection, const BoundSlots& lost);

} // namespace dlpa::grounder
