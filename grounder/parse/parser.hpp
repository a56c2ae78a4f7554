#pragma once

#include "grounder/parse/statement_builder.hpp"

namespace dlpa::grounder {

/// Adds the statements of one of the program's files. After a syntax error it goes on with the next statement.
void parseFile(std::uint32_t file, std::uint32_t part, Program& program, const Includer& includer,
               std::vector<Diagnostic>& errors);

/// The file is one NAME=TERM, which takes precedence over #const.
void parseDefinition(std::uint32_t file, Program& program, std::vector<Diagnostic>& errors);

} // namespace dlpa::grounder
