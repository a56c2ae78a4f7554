#pragma once

#include "grounder/lparse/settings.hpp"
#include "grounder/syntax/program.hpp"

namespace dlpa::grounder::lparse {

/// Reads the program's files from `firstFile` on in Lparse's language, and adds rules of the dialect core2 that mean
/// the same. They keep the places of the statements. `settings` gains what the text says about options.
void translate(std::uint32_t firstFile, Settings& settings, Program& program, std::vector<Diagnostic>& errors);

/// Whether Lparse's syntax allows all these files.
[[nodiscard]] bool canRead(const SourceFiles& files, std::uint32_t firstFile, std::uint32_t endFile);

} // namespace dlpa::grounder::lparse
