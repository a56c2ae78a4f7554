#pragma once

#include "grounder/syntax/evaluator.hpp"
#include "grounder/syntax/program.hpp"

namespace dlpa::grounder {

/// The variables that comparisons confine between two integers, as in `1 <= X, X < Y, Y <= 9`.
/// Only integers lie between integers, so such a variable may be enumerated.
[[nodiscard]] std::vector<std::pair<Term, IntegerRange>> boundedVariables(const Conjunction& literals,
                                                                          Program& program);

} // namespace dlpa::grounder
