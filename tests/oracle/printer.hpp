#pragma once

#include "tests/oracle/random.hpp"
#include "tests/oracle/syntax.hpp"

#include <string>

namespace dlpa::oracle {

/// The program's text, with statements and conjunctions shuffled and a random choice among equivalent spellings.
std::string printProgram(const Program& program, Random& random);

/// A ground atom as it appears in an answer set.
std::string printAtom(const Predicate& predicate, const Tuple& arguments);

} // namespace dlpa::oracle
