#pragma once

#include "solver/translate/translation.hpp"

namespace dlpa::solver {

/// The literals of an increment that the default heuristic is on, without the atoms that have a stated one.
/// Where it sets levels, the heavier are decided first.
[[nodiscard]] std::map<Literal, Integer> weighDefaults(const GroundProgram& program, const Increment& increment,
                                                       const Translation& translation, Circuit& circuit,
                                                       const std::function<bool(AtomId)>& isStated);

} // namespace dlpa::solver
