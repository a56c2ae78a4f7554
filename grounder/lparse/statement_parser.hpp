#pragma once

#include "grounder/lparse/expression_parser.hpp"
#include "grounder/syntax/program.hpp"

namespace dlpa::grounder::lparse {

/// Adds the file's plain facts to the program, and its other statements to the tree. It goes on after an error.
void parseFile(std::uint32_t file, Program& program, Reading& reading, std::vector<Diagnostic>& errors);

/// Takes a NAME=TERM of the command line.
void parseDefinition(const std::string& definition, Program& program, Reading& reading,
                     std::vector<Diagnostic>& errors);

} // namespace dlpa::grounder::lparse
