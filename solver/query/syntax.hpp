// The conjunctions that --query and --assume take. They are answered from the ground program alone.
#pragma once

#include "common/term/symbol.hpp"

#include <optional>

namespace dlpa::solver {

/// A term or an atom, with variables.
struct Pattern {
    enum class Kind : std::uint8_t { Value, Named, Anonymous, Function };

    Kind kind = Kind::Value;
    Symbol symbol; ///< the value, or the function's name
    std::size_t variable = 0;
    bool negated = false;
    std::vector<Pattern> arguments;
};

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
