// Clark's completion (1978), with disjunctive rules shifted as in Lee and Lifschitz (ICLP 2003).
//
// Its models are the supported models of the program. Each answer set is one, and without positive loops they are all
// answer sets (Fages, 1994). For the loops, see foundedness.hpp.
#pragma once

#include "solver/encode/atom_literals.hpp"
#include "solver/encode/rules.hpp"

namespace dlpa::solver {

/// Up to this size a head is shifted rule by rule. That is quadratic, but needs no helper variables.
inline constexpr std::size_t longestShortHead = 6;

/// Adds Clark's completion: each rule holds, each true atom has a rule that supports it, and each aggregate atom
/// agrees with its set. A disjunctive rule supports an atom while its other head atoms are false.
void addCompletion(Rules& rules, AtomLiterals& literals, Circuit& circuit);

/// For each of the literals, one that holds exactly if none of the others does. It takes linear space.
[[nodiscard]] std::vector<Literal> noneOfTheOthers(std::span<const Literal> literals, Circuit& circuit);

} // namespace dlpa::solver
