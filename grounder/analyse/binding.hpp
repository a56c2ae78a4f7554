// Which literal can give values to which variables. Safety and planning both ask here, so a rule is safe exactly
// if it can be planned.
#pragma once

#include "grounder/syntax/rule.hpp"

namespace dlpa::grounder {

using BoundSlots = IdVector<Slot, bool>;

/// The ways to evaluate a literal, roughly from the cheapest.
enum class Use : std::uint8_t {
    Blocked,     ///< it needs a variable that is not yet bound
    Test,        ///< all its variables are bound
    Unify,       ///< an equation that binds a variable or takes a function term apart
    Solve,       ///< a linear equation with at most one solution
    Match,       ///< a positive atom
    Assign,      ///< an assignment aggregate
    SolveOrScan, ///< a linear equation that any integer solves if its coefficient turns out to be 0
    Enumerate,   ///< a range
};

[[nodiscard]] Use useOf(const Literal& literal, const BoundSlots& bound);

/// The literal's variables, each once. For an aggregate, the global ones.
[[nodiscard]] std::vector<Slot> variablesOf(const Literal& literal);

[[nodiscard]] bool isBound(const Term& term, const BoundSlots& bound);

/// The linear equations that count as binding their unknown.
enum class Solving : std::uint8_t { None, Unique, All };

/// Marks all that the literals bind, in whatever order it takes.
void bindAll(const Conjunction& literals, BoundSlots& bound, Solving solving = Solving::All);

} // namespace dlpa::grounder
