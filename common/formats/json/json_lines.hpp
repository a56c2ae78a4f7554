// The JSON Lines form of .dlpg.
#pragma once

#include "common/formats/exchange/exchange.hpp"

namespace dlpa {

/// Throws FormatError or Unsupported.
void readJsonLines(LineReader& lines, GroundProgram& program);
void writeJsonLines(const GroundProgram& program, Output& output);

} // namespace dlpa
