#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace dlpa::lparse {

/// The minimize statements of a valid program in the numeric format, as Smodels prints them: `{ a, not b }`.
/// The most important comes first.
[[nodiscard]] std::vector<std::string> minimizeLines(const std::string& program);

} // namespace dlpa::lparse
