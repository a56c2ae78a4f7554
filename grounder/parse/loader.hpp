#pragma once

#include "grounder/syntax/program.hpp"

namespace dlpa::grounder {

/// Parses the files, all that they include, and the definitions from the command line, and so settles the dialect.
/// Describes the included files as they were read. Throws one Failure for all syntax errors.
std::vector<Header::InputFile> loadSources(std::vector<SourceFile> files, const std::vector<std::string>& definitions,
                                           Program& program);

} // namespace dlpa::grounder
