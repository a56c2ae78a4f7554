#pragma once

#include "common/term/symbol.hpp"

namespace dlpa {

/// The symbol that prints as this text. It has the structure of a term if the text is one, so that it sorts and
/// filters like one; any other text becomes a constant.
[[nodiscard]] Symbol termFromText(std::string_view text, SymbolTable& symbols);

} // namespace dlpa
