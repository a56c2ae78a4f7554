// The magic sets of Bancilhon et al. (PODS 1986), for the part of a program that grounding decides.
#pragma once

#include "grounder/analyse/dependencies.hpp"

namespace dlpa::grounder {

/// Makes the rules derive only what a query with bound arguments asks for (magic sets).
///     r(X,Y) :- e(X,Z), r(Z,Y).  r(a,Y)?
/// becomes
///     r(X,Y) :- asked(X), e(X,Z), r(Z,Y).  asked(a).  asked(Z) :- asked(X), e(X,Z).
///
/// It restricts a predicate only if grounding decides it, and nothing reads it but positive atoms of the query and
/// of other such predicates. Then no answer set comes or goes, no cost changes, and stratification is kept.
/// Only existing terms are passed down, never computed ones, so the rewritten program ends if the original does.
///
/// The program must be safe. Returns whether it has changed, in which case its dependencies have too.
[[nodiscard]] bool restrictToQuery(Program& program, const Dependencies& dependencies);

} // namespace dlpa::grounder
