#pragma once

#include "drivers/clingo/role.hpp"

namespace dlpa::clingo {

/// In the layout of our other programs, since the man page and the completion are made from it.
[[nodiscard]] std::string helpText(Role role, std::string_view program);

} // namespace dlpa::clingo
