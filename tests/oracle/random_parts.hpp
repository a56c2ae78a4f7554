// The pieces of syntax that programs with and without variables draw in the same way.

#pragma once

#include "tests/oracle/random.hpp"
#include "tests/oracle/syntax.hpp"

#include <functional>

namespace dlpa::oracle {

using TermSource = std::function<Term()>;

/// A constant or a string. Some look like numbers, keywords or comments, and some sort differently by bytes.
Value randomSymbol(Random& random);

Function randomFunction(Random& random);

/// Gives the aggregate a guard on one side, or two that point the same way.
void addGuards(Aggregate& aggregate, Random& random, const TermSource& drawBound);

/// A bracket in any of its four forms.
Penalty randomPenalty(Random& random, const TermSource& drawWeight, const TermSource& drawLevel);

} // namespace dlpa::oracle
