#pragma once

#include "drivers/clingo/request.hpp"

#include <span>

namespace dlpa::clingo {

/// Reads the command line, and the configuration file that it names. Options among the `overrides` take the place of
/// those on it. Throws WrongUsage.
[[nodiscard]] Request readRequest(Role role, std::span<const std::string_view> arguments,
                                  std::span<const std::string_view> overrides = {});

/// The same for the arguments of a Control, which has no files and prints nothing.
[[nodiscard]] Request readLibraryRequest(std::span<const std::string_view> arguments,
                                         std::span<const std::string_view> overrides);

/// Throws WrongUsage unless the text is a list of options for a solver.
void checkSearchOptions(std::string_view text);
/// Likewise for one word, or none.
void checkSearchOption(std::string_view word);

} // namespace dlpa::clingo
