// Cores that propagation alone can find, many in one pass. Large objectives have thousands, and a search for each would
// take quadratic time.
#pragma once

#include "solver/optimise/soft_literals.hpp"

namespace dlpa::solver {

/// Groups of three or more of the candidates of which at most one can be false, as in RC2 (Ignatiev, Morgado and
/// Marques-Silva, JSAT 2019). Ordinary cores would take as many rounds as a group has members. It ends at that tick.
[[nodiscard]] std::vector<Core> findCliques(Engine& engine, std::span<const Literal> candidates,
                                            std::uint64_t lastTick);

/// Assumes one candidate after the other false, and passes over those that are refuted. The weights suffice for all the
/// cores together. If there is none, the trail is left as solve() would make it for these assumptions.
[[nodiscard]] std::vector<Core> sweepForCores(Engine& engine, const SoftLiterals& softs,
                                              std::span<const Literal> candidates);

/// The soft literals whose negations are the engine's core.
[[nodiscard]] Core coreOf(const Engine& engine);

} // namespace dlpa::solver
