#pragma once

#include "grounder/syntax/program.hpp"

namespace dlpa::grounder {

/// Some habits from other languages fit the grammar, with another meaning: `count{...}` is a set with the lower bound
/// `count`, and `a <- b` says that a is less than -b. Warns of them, or adds an error where no other reading makes
/// sense.
void checkMisreadings(Program& program, std::vector<Diagnostic>& errors);

/// Replaces each syntax error by the habit that caused it, if one did.
void blameForeignSyntax(const Program& program, std::vector<Diagnostic>& errors);

} // namespace dlpa::grounder
