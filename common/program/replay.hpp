#pragma once

#include "common/program/ground_program.hpp"
#include "common/program/sink.hpp"

namespace dlpa {

/// Sends a new sink the program as it stands, as one that is not in steps, and finishes it.
void replay(const GroundProgram& program, ProgramSink& sink);

} // namespace dlpa
