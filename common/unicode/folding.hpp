#pragma once

#include <string>
#include <string_view>

namespace dlpa {

/// A form in which names that differ only in spacing, or in the case of their letters, are equal.
[[nodiscard]] std::string folded(std::string_view name);

} // namespace dlpa
