#pragma once

#include <string>

namespace dlpa::grounder {

/// Undoes what a table picks up on a screen: empties the lines of a code fence around it, and turns box-drawing
/// characters into bars and dashes. The lines keep their numbers.
[[nodiscard]] std::string withPlainDrawing(std::string text);

} // namespace dlpa::grounder
