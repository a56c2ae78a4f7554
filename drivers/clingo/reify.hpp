#pragma once

#include "common/io/input.hpp"
#include "common/io/output.hpp"
#include "drivers/clingo/request.hpp"

namespace dlpa::clingo {

/// Describes a program by the facts that meta-encodings expect of `gringo --output=reify`. The input is aspif as we
/// write it, since those facts follow that format statement by statement.
void reify(Input& aspif, Reification settings, Output& output);

} // namespace dlpa::clingo
