// The JSON Lines form of .dlpg.
#pragma once

#include "common/formats/exchange/exchange.hpp"

namespace dlpa {

[[nodiscard]] std::unique_ptr<StepReader> makeJsonLinesReader(LineReader& lines, GroundProgram& program);
[[nodiscard]] std::unique_ptr<StepWriter> makeJsonLinesWriter(const GroundProgram& program, Output& output);

} // namespace dlpa
