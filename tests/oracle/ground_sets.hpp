#pragma once

#include "tests/oracle/random.hpp"
#include "tests/oracle/syntax.hpp"

#include <vector>

namespace dlpa::oracle {

/// A set in the paper's spelling, `{<1 : a>, <2,x : b, not c>}`, whose conditions use the given ground atoms.
Set randomGroundSet(Random& random, const std::vector<Atom>& atoms);

/// An aggregate over the ground set, with guards at or next to values that its function can take.
Aggregate randomAggregateOver(Random& random, const Set& set);

} // namespace dlpa::oracle
