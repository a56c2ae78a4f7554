#pragma once

#include "drivers/control/assembler.hpp"

namespace dlpa::control {

/// Adds a whole ground program to another. Atoms of the same name are one. Those of aspif and smodels get the names
/// under which they are shown. Throws Failure, and may then have added a part.
void merge(const GroundProgram& program, const Assembler& target);

} // namespace dlpa::control
