// Finds interchangeable values, such as the colours of a graph or machines that are alike.
//
// Colour refinement says which atoms could be mapped to each other. Giving one of them a colour of its own, and
// refining again, shows what has to move with it. Doing that for two atoms suggests an exchange, which is then checked.
// There is no search, so symmetries that need one are missed (Anders, Brenner and Rattan, SAT 2024).
#pragma once

#include "common/program/ground_program.hpp"

#include <stop_token>

namespace dlpa::solver {

/// Exchanges the atoms of each pair. All symmetries of a program follow one order of the atoms: the first of a pair
/// comes before the second, and before the pairs that follow. Only the first pairs of a large symmetry are given.
using Symmetry = std::vector<std::pair<AtomId, AtomId>>;

/// The atoms and elements in all statements.
[[nodiscard]] std::uint64_t sizeOf(const GroundProgram& program);

/// The program has no weak constraints. The effort is in the unit of sizeOf().
[[nodiscard]] std::vector<Symmetry> findSymmetries(const GroundProgram& program, std::uint64_t effort,
                                                   const std::stop_token& stop);

} // namespace dlpa::solver
