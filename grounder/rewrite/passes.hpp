// The rewrites that bring a parsed program into the form that planning expects, in the order they run.
#pragma once

#include "grounder/syntax/program.hpp"

#include <map>

namespace dlpa::grounder {

/// The values of the parameters of a part, by their names.
using Parameters = std::map<Symbol, Symbol>;

/// Replaces parameters, named constants and #maxint by their values, and settles program.maxInt.
///     #const k = 3. p(k).    becomes    p(3).
void substituteConstants(Program& program, const Parameters& parameters = {});

/// The value of a named constant, if it has one.
[[nodiscard]] std::optional<Symbol> valueOfConstant(Program& program, std::string_view name);

/// Makes a rule, or an element, for each choice from the pools in it.
///     p(a;b) :- q.    becomes    p(a) :- q.  p(b) :- q.
void expandPools(Program& program);

/// As gringo does, takes a chain of comparisons as a whole if its text shows that a term of it is undefined.
///     not 1 < X < 1/0    becomes true, and    1 < X < 1/0    is undefined in every link.
void settleUndefinedChains(Program& program);

/// Leaves only disjunctions, with or without conditions, and choices of one atom.
///     1 {p(X) : q(X)}.    becomes    {p(X)} :- q(X).  :- not 1 {p(X) : q(X)}.
///     not a | b.          becomes    b :- not not a.
void lowerHeads(Program& program);

/// Leaves only aggregates of the form #f{Tuple : Condition}.
///     2 {p(X) : q(X)}    becomes    2 <= #count{1,p,X : p(X), q(X)}
///     p(X) : q(X)        becomes    0 <= #sum{-1,X : q(X); 1,X : p(X), q(X)}
void lowerAggregates(Program& program);

/// Leaves no chains of comparisons. A negated one holds if one of its links fails, so it makes copies as a pool does.
///     a :- p(X), not 1 < X < 3.    becomes    a :- p(X), not 1 < X.  a :- p(X), not X < 3.
void splitChains(Program& program);

/// Gives anonymous variables under negation their meaning.
///     not p(X,_)    becomes    not aux(X)    with    aux(A) :- p(A,_).
/// The same for a positive atom in a recursion, where no later step can spare a rule an instance for each value.
void projectAnonymousVariables(Program& program);

/// Forbids an atom to hold together with its strong negation.
///     p(1). -p(2).    gains    :- p(X), -p(X).
void addConsistencyConstraints(Program& program);

/// Leaves only variables and values in atoms, tuples, guards and weights, and no intervals or calls.
///     p(1..N,X+1) :- q(N,X).    becomes    p(A,B) :- q(N,X), A in 1..N, B = X+1.
void flattenTerms(Program& program);

/// Gives each variable its slot. A name that occurs only within aggregates is local to each element,
/// and each `_` is a variable of its own.
void numberVariables(Program& program);

/// For a pass that is about to copy a literal's terms: turns its intervals and anonymous variables into named
/// variables, so that all copies get the same values. Appends what defines them to `scope`, which may hold the literal.
void nameTerms(Literal& literal, Conjunction& scope, Program& program);

} // namespace dlpa::grounder
