// Rule decomposition, after Bichler, Morak and Woltran (TPLP 2016), with I-DLV's choice by estimated size.
#pragma once

#include "grounder/plan/planner.hpp"

namespace dlpa::grounder {

/// Splits off parts of a body that have variables of their own, where estimates promise a far smaller instantiation.
///     :- in(A,B), in(B,C), in(C,D).    becomes    :- #any{0 : in(A,B)}, in(B,C), #any{0 : in(C,D)}.
/// Each part is then ground once for each value of the variables that it shares, not once for each instance of the
/// rest. It stays a test on the rest, so no filter is lost. Only parts over complete domains are split off.
void decompose(Rule& rule, Domains& domains);

} // namespace dlpa::grounder
