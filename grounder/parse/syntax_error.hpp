#pragma once

#include "grounder/parse/scanner.hpp"

namespace dlpa::grounder {

/// Words the error for a parse that is stuck at `place`, naming the cause where the text reveals one.
[[nodiscard]] SyntaxError syntaxError(std::string_view text, Location place, std::uint32_t lastTokenEnd,
                                      std::string_view expected);

} // namespace dlpa::grounder
