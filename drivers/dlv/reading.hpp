// Reads a command line in which the options of DLV, of DLV2 and of our two tools may stand side by side.
#pragma once

#include "drivers/dlv/request.hpp"

namespace dlpa::dlv {

/// By the last part of the path. Copies of DLV and DLV2 have names such as dlv.mingw.exe and dlv-2.1.1-linux.
[[nodiscard]] Name nameIn(std::string_view path);

/// Throws EarlyExit after it has printed the help, the version, or what is wrong.
[[nodiscard]] Request readRequest(Name name, std::span<const std::string_view> arguments);

/// In the layout of the other programs, from which the man page and the completion are made.
[[nodiscard]] std::string helpText(Name name);

} // namespace dlpa::dlv
