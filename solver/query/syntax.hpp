// The conjunctions that --query and --assume take. They are answered from the ground program alone.
#pragma once

#include "common/term/term_reader.hpp"

namespace dlpa::solver {

struct QueryLiteral {
    std::string text;
    bool negative = false;
    Pattern left;           ///< an atom is a function pattern, also without arguments
    std::string comparator; ///< empty for an atom
    Pattern right;
};

struct ParsedQuery {
    std::vector<QueryLiteral> literals;
    std::vector<std::string> variables; ///< in the order in which they first occur
};

/// Throws a Failure that names `option` as its place.
[[nodiscard]] ParsedQuery parseQuery(const std::string& text, const std::string& option, SymbolTable& symbols);

/// The text of a query with values in place of its variables, and with the usual spacing.
[[nodiscard]] std::string instantiated(std::string_view text, std::span<const std::string> variables,
                                       std::span<const std::string> values);

} // namespace dlpa::solver
