// Comments that the grounder appends to the text of a source, to keep what it has decided for an explanation.
#pragma once

#include <string_view>

namespace dlpa {

/// Before the values in an instance that the facts alone violate.
inline constexpr std::string_view violationNote = "\n% violated by ";
/// Before an atom that the statement makes a fact. No rule has such a source: it belongs to the violation before it.
inline constexpr std::string_view derivationNote = "\n% derives ";

} // namespace dlpa
