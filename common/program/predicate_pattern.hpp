#pragma once

#include "common/symbol.hpp"

#include <optional>

namespace dlpa {

/// `p` or `p/2`. It matches the strong negation too; `-p` matches only that, and `+p` all but that.
struct PredicatePattern {
    std::string name;
    std::optional<std::uint32_t> arity;
    std::optional<bool> negated = std::nullopt;

    [[nodiscard]] bool matches(const Signature& signature) const;
};

/// Reads a list such as "p,q/2". Nothing if it is malformed.
[[nodiscard]] std::optional<std::vector<PredicatePattern>> parsePatterns(std::string_view text);

} // namespace dlpa
