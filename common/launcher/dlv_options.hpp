// Classic DLV's command line, in the words of our two programs.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace dlpa::launcher {

struct Commands {
    bool banner = true;
    std::vector<std::string> grounder; ///< its arguments; none if no input was named
    std::vector<std::string> solver;   ///< none if the ground program itself is asked for
};

/// Throws EarlyExit after it has printed the help, the version, or what is wrong.
[[nodiscard]] Commands translateOptions(std::span<const std::string_view> arguments);

/// In the layout of the other programs, from which the man page and the completion are made.
[[nodiscard]] std::string helpText();

} // namespace dlpa::launcher
