// What dlpa does under the names lparse and smodels. Both return the exit status.
#pragma once

#include <span>
#include <string_view>

namespace dlpa::lparse {

int runLparse(std::span<const std::string_view> arguments);
int runSmodels(std::span<const std::string_view> arguments);

} // namespace dlpa::lparse
