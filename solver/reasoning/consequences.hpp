#pragma once

#include "solver/search/engine.hpp"

#include <functional>

namespace dlpa::solver {

/// For each literal, whether some model makes it true. Nothing if there is no model.
/// It uses the engine up: none of its models is left afterwards.
[[nodiscard]] std::optional<std::vector<bool>> findPossible(Engine& engine, std::span<const Literal> literals,
                                                            const std::function<void()>& onModel);

} // namespace dlpa::solver
