// Chooses where to split a search, as in cube and conquer (Heule et al., HVC 2011). Any choice is sound.
#pragma once

#include "solver/search/engine.hpp"

namespace dlpa::solver {

/// A candidate that divides the models of the path well: of those that search has been busiest with, the one from
/// whose two signs most follows. Nothing if propagation refutes the path, or leaves no candidate open.
[[nodiscard]] std::optional<Variable> lookAhead(Engine& engine, std::vector<Literal> path,
                                                std::span<const Variable> candidates);

} // namespace dlpa::solver
