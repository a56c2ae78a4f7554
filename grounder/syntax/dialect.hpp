#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <optional>
#include <string_view>

namespace dlpa::grounder {

/// Decides what the same text means differently in the paper and in ASP-Core-2. Lparse's language is
/// translated into the latter.
enum class Dialect : std::uint8_t { Dlv, Core2, Lparse };

inline constexpr auto dialectNames = std::to_array<std::string_view>({"dlv", "core2", "lparse"});

[[nodiscard]] constexpr std::string_view nameOf(Dialect dialect) {
    return dialectNames.at(static_cast<std::size_t>(dialect));
}

[[nodiscard]] constexpr std::optional<Dialect> dialectNamed(std::string_view name) {
    const auto position = std::ranges::find(dialectNames, name) - dialectNames.begin();
    return position < std::ssize(dialectNames) ? std::optional{static_cast<Dialect>(position)} : std::nullopt;
}

/// What speaks for each dialect.
struct DialectEvidence {
    std::optional<Dialect> fixed;
    bool dlvSigns = false;
    bool core2Signs = false;
    bool isDeclared = false; ///< it was a file that fixed it, not an option

    [[nodiscard]] bool isClear() const { return fixed || dlvSigns != core2Signs; }
    [[nodiscard]] Dialect dialect() const {
        return fixed.value_or(core2Signs && !dlvSigns ? Dialect::Core2 : Dialect::Dlv);
    }
};

} // namespace dlpa::grounder
