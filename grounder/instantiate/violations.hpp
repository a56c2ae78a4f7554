#pragma once

#include "grounder/instantiate/context.hpp"

namespace dlpa::grounder {

/// Writes a constraint that the facts alone violate. Nothing is left of its body, so its source gets a note of the
/// values in one such instance. If that is an atom against its negation, the statements behind both are noted too.
void writeViolation(const Rule& constraint, const Program& program, Context& context);

} // namespace dlpa::grounder
