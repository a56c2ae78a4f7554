#pragma once

#include "common/program/sink.hpp"
#include "grounder/analyse/dependencies.hpp"
#include "grounder/instantiate/profile.hpp"
#include "grounder/instantiate/statistics.hpp"

namespace dlpa::grounder {

/// Grounds a safe program component by component, and uses up its facts. Throws InstanceError.
Statistics instantiate(Program& program, const Dependencies& dependencies, ProgramSink& sink, Profile& profile,
                       std::size_t threads, double magnification);

} // namespace dlpa::grounder
