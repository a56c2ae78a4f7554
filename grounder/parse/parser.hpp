#pragma once

#include "grounder/syntax/program.hpp"

namespace dlpa::grounder {

/// Adds the file and its statements to the program. Throws Failure on a syntax error.
void parseFile(SourceFile file, Program& program);

/// Adds a constant given as NAME=TERM, which takes precedence over #const.
void parseDefinition(const std::string& definition, Program& program);

} // namespace dlpa::grounder
