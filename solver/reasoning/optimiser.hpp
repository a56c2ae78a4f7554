#pragma once

#include "solver/reasoning/incumbent.hpp"

namespace dlpa::solver {

/// Finds an optimal model, level by level, and leaves the engine with exactly the optimal ones.
/// False if there is no model.
[[nodiscard]] bool optimise(Engine& engine, const Translation& translation, Incumbent& incumbent);

} // namespace dlpa::solver
