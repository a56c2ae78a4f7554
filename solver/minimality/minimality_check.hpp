// Decides whether a model is minimal within one loop, which is coNP-complete once the loop has a head cycle.
//
// A second engine, the tester, looks for a proper subset of the model that still satisfies the reduct. Its clauses
// are made once and the model enters as assumptions, so what it learns carries over from check to check.
// The atoms that it can drop form an unfounded set, whose loop formula the search then learns.
// This is the design of Gebser, Kaufmann and Schaub (IJCAI 2013), with the reduct of Ferraris (LPNMR 2005) for
// aggregates.
#pragma once

#include "common/program/loops.hpp"
#include "solver/encode/atom_literals.hpp"
#include "solver/encode/rules.hpp"

namespace dlpa::solver {

struct LoopToCheck {
    const Rules& rules;
    const Loops& loops;
    std::uint32_t number;
    AtomLiterals& literals;
    /// For each rule of the loop: its body holds, and no head atom outside the loop satisfies it.
    std::span<const Literal> conditions;
};

[[nodiscard]] std::unique_ptr<ModelCheck> makeMinimalityCheck(const LoopToCheck& loop, const Engine& search);

} // namespace dlpa::solver
