#pragma once

#include <fmt/format.h>

#include <string>

namespace dlpa {

[[nodiscard]] std::string formattedFrom(fmt::string_view pattern, fmt::format_args arguments);

/// As fmt::format. We take fmt as headers only, and each batch that called it would compile all of it again.
template <class... Arguments>
[[nodiscard]] std::string formatted(fmt::format_string<Arguments...> pattern, Arguments&&... arguments) {
#if FMT_VERSION >= 100000
    return formattedFrom(pattern.get(), fmt::make_format_args(arguments...));
#else
    return formattedFrom(pattern, fmt::make_format_args(arguments...));
#endif
}

} // namespace dlpa
