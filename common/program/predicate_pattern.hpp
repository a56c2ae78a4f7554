#pragma once

#include "common/term/symbol.hpp"

#include <optional>

namespace dlpa {

/// `p` or `p/2`. It matches the strong negation too; `-p` matches only that, and `+p` all but that.
struct PredicatePattern {
    std::string name;
    std::optional<std::uint32_t> arity;
    std::optional<bool> negated = std::nullopt;

    [[nodiscard]] bool matches(const Signature& signature) const;
    /// The one that was most likely meant, if any is near in name, or differs only in arity or sign.
    [[nodiscard]] std::optional<Signature> nearestOf(std::span<const Signature> signatures) const;
    /// Such as "p" or "-p/2".
    [[nodiscard]] std::string description() const;
};

/// Such as "-p/2".
[[nodiscard]] std::string descriptionOf(const Signature& signature);

/// Reads a list such as "p,q/2". Nothing if it is malformed.
[[nodiscard]] std::optional<std::vector<PredicatePattern>> parsePatterns(std::string_view text);

} // namespace dlpa
