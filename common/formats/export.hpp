#pragma once

#include "common/io/output.hpp"
#include "common/program/ground_program.hpp"

namespace dlpa {

/// `format` is "text", "json", "aspif" or "smodels". Throws Failure, with nothing written, if it cannot hold the
/// program.
void exportProgram(const GroundProgram& program, std::string_view format, Output& output);

} // namespace dlpa
