// The terms, literals and aggregates of random `core2` programs.

#pragma once

#include "tests/oracle/core2_syntax.hpp"
#include "tests/oracle/random.hpp"

#include <vector>

namespace dlpa::oracle::core2 {

/// The atoms that a part may mention. Repeat one to make it more likely.
using Atoms = std::vector<AtomIndex>;

/// Mostly a small integer of either sign.
Term randomTerm(Random& random);

/// Mostly positive, since only positive literals close loops.
Sign randomSign(Random& random);

Literal randomLiteral(Random& random, const Atoms& atoms);
Literal randomHeadLiteral(Random& random, const Atoms& atoms);
Condition randomCondition(Random& random, const Atoms& atoms, int length);

/// An aggregate without guards, of a function that can be assigned.
Aggregate randomAssignedAggregate(Random& random, const Atoms& atoms);

Aggregate randomBodyAggregate(Random& random, const Atoms& atoms);

/// A choice in braces, or an aggregate with a named function.
Aggregate randomHeadAggregate(Random& random, const Atoms& chosen, const Atoms& conditions);

} // namespace dlpa::oracle::core2
