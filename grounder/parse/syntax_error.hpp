#pragma once

#include "common/diagnostics.hpp"

namespace dlpa::grounder {

/// Words the error for a parse that is stuck at `place`, naming the cause where the text reveals one.
[[nodiscard]] Failure syntaxError(const SourceFiles& files, Location place, std::uint32_t lastTokenEnd,
                                  std::string_view expected);

} // namespace dlpa::grounder
