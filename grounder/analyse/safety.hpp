#pragma once

#include "grounder/analyse/dependencies.hpp"

namespace dlpa::grounder {

[[nodiscard]] bool isFalseExternal(const Rule& rule, const SymbolTable& symbols);

/// Settles how each variable gets its values, and adds an error for each that gets none. To that end it marks the
/// assignment aggregates, and adds a range for a variable that only #maxint or comparisons such as `0 < X < 9` bound.
/// An unsafe directive that the program forgives is dropped, and the dependencies are then found anew.
void ensureSafety(Program& program, Dependencies& dependencies, std::vector<Diagnostic>& errors);

} // namespace dlpa::grounder
