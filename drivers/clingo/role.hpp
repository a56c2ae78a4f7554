#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace dlpa::clingo {

/// Which of Potassco's programs we answer as. As a mode, which of their jobs we do.
enum class Role : std::uint8_t { Clingo, Gringo, Clasp };

/// By the name under which the program was started.
[[nodiscard]] Role roleOf(std::string_view name);
[[nodiscard]] std::string_view nameOf(Role role);
/// Such as "clingo version 5.8.2". Callers take the version from it, so it says nothing else.
[[nodiscard]] std::string bannerOf(Role role);
[[nodiscard]] std::string versionText(Role role);

} // namespace dlpa::clingo
