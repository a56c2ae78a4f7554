// What people write by the habits of Prolog, C or mathematics.
#pragma once

#include "common/diagnostics/diagnostics.hpp"

#include <functional>
#include <optional>

namespace dlpa {

/// A parser notices such a habit only some tokens later, and then expects something else. This looks in the statement
/// that holds the `error` for one that explains it. A name for which `isConstant` holds can be the bound of a set.
[[nodiscard]] std::optional<Diagnostic> findForeignSyntax(std::string_view text, Location error,
                                                          const std::function<bool(std::string_view)>& isConstant);

/// Whether `#word` takes braces, as `#count` and `#minimize` do.
[[nodiscard]] bool takesBraces(std::string_view word);

[[nodiscard]] Diagnostic missingHashAt(Location place, std::string_view word);
[[nodiscard]] Diagnostic leftArrowAt(Location place);
[[nodiscard]] Diagnostic decimalNumberAt(Location place);

} // namespace dlpa
