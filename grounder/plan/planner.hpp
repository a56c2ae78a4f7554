// Join ordering by estimated selectivity, as in DLV (Leone, Perri and Scarcello, LPNMR 2001).
// Every order in which a literal's inputs are bound before it gives the same matches, so a bad estimate costs only
// time.
#pragma once

#include "grounder/analyse/binding.hpp"
#include "grounder/plan/plan.hpp"

namespace dlpa::grounder {

struct PlanRequest {
    const Conjunction& literals;
    BoundSlots bound;         ///< before the first step
    std::vector<Slot> wanted; ///< the variables that the caller reads after a match
    /// For a round of a recursion: the literal that reads the new atoms. Recursive ones before it read the old.
    std::optional<std::size_t> newLiteral;
    double expectedRuns = 1;
};

/// Orders a safe conjunction greedily: tests as soon as their variables are bound, then whatever promises the
/// fewest matches by the sizes and distinct values of the domains.
[[nodiscard]] Plan makePlan(const PlanRequest& request, Domains& domains);

/// The steps after `failed` that do not need what it would have bound.
[[nodiscard]] Plan independentRemainder(const Plan& plan, std::size_t failed, std::size_t slotCount);

} // namespace dlpa::grounder
