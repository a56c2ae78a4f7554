#pragma once

#include "common/formats/exchange/exchange.hpp"
#include "common/program/source.hpp"

namespace dlpa {

/// Takes all steps from the source. `format` is "text", "json", "aspif" or "smodels"; JSON and aspif hand on each step
/// before they ask for the next. Throws Failure, with nothing of the step written, if the format cannot hold it.
void exportSteps(ProgramSource& source, std::string_view format, Output& output);

/// The same for a whole program that is not in steps.
void exportProgram(const GroundProgram& program, std::string_view format, Output& output);

/// For a caller that says itself when there is a step. The program has its header.
[[nodiscard]] std::unique_ptr<StepWriter> writerFor(const GroundProgram& program, std::string_view format,
                                                    Output& output);

} // namespace dlpa
