#pragma once

#include "tests/oracle/core2_syntax.hpp"
#include "tests/oracle/random.hpp"

#include <string>

namespace dlpa::oracle::core2 {

/// The program's text, with the statements shuffled and a random choice among equivalent spellings.
std::string printProgram(const Program& program, Random& random);

// These print as in an answer set.
std::string printTerm(const Term& term);
std::string printAtom(const Atom& atom);

} // namespace dlpa::oracle::core2
