#pragma once

#include "solver/cluster/messages.hpp"
#include "solver/session/session.hpp"

namespace dlpa::cluster {

/// Answers the options for the ticket's cube, or else splits it. A job that splits keeps no answer but the best one
/// in optimisation, since the parts will find the others again.
[[nodiscard]] Result runJob(const GroundProgram& program, solver::Options options, const Ticket& ticket);

} // namespace dlpa::cluster
