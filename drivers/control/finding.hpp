#pragma once

#include "drivers/control/model.hpp"
#include "drivers/control/solve_call.hpp"

namespace dlpa::control {

/// Runs the call, and gives `onModel` the solver's answers until that has had enough.
SolveResult findModels(SolveCall& call, std::shared_ptr<Workspace> workspace, solver::Options options,
                       const std::function<bool(const Model&)>& onModel);

} // namespace dlpa::control
