#pragma once

#include "common/program/sink.hpp"

namespace dlpa::test {

/// Writes a program of a few atoms that may use all that the format can say about answer sets. Nothing keeps its
/// aggregates out of loops. Every ordinary atom is shown.
void writeRandomProgram(std::uint64_t seed, SymbolTable& symbols, ProgramSink& sink);

/// The same program as a .dlpg file.
std::string randomFile(std::uint64_t seed);

} // namespace dlpa::test
