#pragma once

#include "drivers/clingo/transcript.hpp"
#include "solver/session/session.hpp"

namespace dlpa::clingo {

/// Solves the program as it now stands, and gives the transcript the models that clingo would count.
solver::Summary solveStep(solver::Session& session, const GroundProgram& program, const Request& request,
                          Transcript& transcript);

} // namespace dlpa::clingo
