#pragma once

#include "grounder/lparse/settings.hpp"
#include "grounder/parse/include_search.hpp"
#include "grounder/syntax/program.hpp"

namespace dlpa::grounder {

struct Included {
    std::vector<IncludeRequest> requests;
    std::vector<Header::InputFile> files; ///< as they were read
};

/// Parses the files, all that they include, and the definitions from the command line, and so settles the dialect.
/// Throws one Failure for all syntax errors.
Included loadSources(std::vector<SourceFile> files, const std::vector<std::string>& definitions,
                     std::span<const std::string> includeFolders, lparse::Settings& lparseSettings, Program& program);

} // namespace dlpa::grounder
