#pragma once

#include "common/io/input.hpp"
#include "common/program/ground_program.hpp"

namespace dlpa {

/// Reads a whole ground program, or throws a Failure that says what the input is instead.
[[nodiscard]] GroundProgram loadProgram(Input& input);

} // namespace dlpa
