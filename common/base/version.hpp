#pragma once

#include <string_view>

namespace dlpa {

[[nodiscard]] std::string_view releaseVersion();

} // namespace dlpa
