// The format library: what another solver or grounder needs to read and write ground programs.
// This header and those that it includes are installed, so a change to them is a change for others.
#pragma once

#include "common/base/failure.hpp"
#include "common/io/input.hpp"
#include "common/io/output.hpp"
#include "common/program/sink.hpp"
#include "common/program/source.hpp"

#include <memory>

namespace dlpa {

/// Reads and checks a whole ground program in .dlpg, JSON Lines, aspif or smodels format, or throws Failure.
/// It refuses edges and steps, so that a caller need not know them.
[[nodiscard]] GroundProgram readGroundProgram(Input& input);

/// The same step by step, for a caller that honours edges and steps. The input must outlive it.
[[nodiscard]] std::unique_ptr<ProgramSource> openGroundProgram(Input& input);

/// Streams the records that it is given as .dlpg. The table and the output must outlive it.
[[nodiscard]] std::unique_ptr<ProgramSink> makeDlpgWriter(const SymbolTable& symbols, Output& output);

} // namespace dlpa
