// Shaving (Martin and Shmoys, IPCO 1996): a stretch at the end of a range goes if interval arithmetic refutes it.
#pragma once

#include "grounder/analyse/bounds.hpp"

namespace dlpa::grounder {

/// The range of one of the unknowns, without those values at its ends for which a constraint cannot hold.
/// Unlike `propagateBounds`, which gives the `ranges`, it sees through products, quotients and powers.
[[nodiscard]] IntegerRange shave(const Constraints& constraints, std::vector<IntegerRange> ranges, std::size_t unknown,
                                 const Frame& frame, const SymbolTable& symbols);

} // namespace dlpa::grounder
