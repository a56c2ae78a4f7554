#pragma once

#include "common/program/sink.hpp"
#include "grounder/analyse/dependencies.hpp"
#include "grounder/grounder.hpp"

namespace dlpa::grounder {

/// Grounds a safe program component by component, and uses up its facts. Throws InstanceError.
Statistics instantiate(Program& program, const Dependencies& dependencies, ProgramSink& sink, Profile& profile,
                       const Options& options);

} // namespace dlpa::grounder
