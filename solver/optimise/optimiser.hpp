// Optimises the levels one after the other, the most important first.
//
// Core-guided search and the linear relaxation raise a lower bound; model-guided descent and large-neighbourhood search
// lower the upper one. They take turns on one engine (Alviano et al., JLC 2020). A level is settled when its bounds
// meet, and the dearer models are then ruled out, so the next level is optimised among the optimal models of this one.
#pragma once

#include "solver/optimise/incumbent.hpp"

namespace dlpa::solver {

/// Finds an optimal model, level by level, and leaves the engine with exactly the optimal ones.
/// If the incumbent starts with costs that no model reaches, it leaves none.
/// False if there are objectives, but neither a model nor such costs.
[[nodiscard]] bool optimise(Engine& engine, const Translation& translation, Incumbent& incumbent);

} // namespace dlpa::solver
