#pragma once

#include "grounder/syntax/program.hpp"

namespace dlpa::grounder {

/// Parses the files, all that they include, and the definitions from the command line, and so settles the dialect.
/// Returns the numbers of the included files. Throws one Failure for all syntax errors.
std::vector<std::uint32_t> loadSources(std::vector<SourceFile> files, const std::vector<std::string>& definitions,
                                       Program& program);

} // namespace dlpa::grounder
