// Long recursive bodies.
//
// Semi-naive evaluation plans a body once for each of its recursive literals, and may run all those plans in every
// round. Cut into short links, the body is planned in linear time, and a partial match is kept until it can go on:
//     h(X) :- a(X), b(X,Y), c(Y), d(X).    becomes
//     s(X,Y) :- a(X), b(X,Y).    t(X) :- s(X,Y), c(Y), d(X).    h(X) :- t(X).
#pragma once

#include "grounder/relation/domain.hpp"
#include "grounder/syntax/rule.hpp"

#include <functional>

namespace dlpa::grounder {

/// Deferred rules that together discover the atoms of this one, or none if its body is short enough as it is.
/// `addPredicate(arity)` makes a predicate for the partial matches. A body counts as `magnification` times as long.
[[nodiscard]] std::vector<Rule> cutIntoChain(const Rule& rule, const Domains& domains, double magnification,
                                             const std::function<PredicateId(std::uint32_t)>& addPredicate);

/// Numbers the variables from 0, so that a rule made of a part of another has a frame no larger than itself.
void compactSlots(Rule& rule);

} // namespace dlpa::grounder
