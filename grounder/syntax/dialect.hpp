#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

namespace dlpa::grounder {

/// Decides what the same text means differently in the paper and in ASP-Core-2.
enum class Dialect : std::uint8_t { Dlv, Core2 };

[[nodiscard]] constexpr std::string_view nameOf(Dialect dialect) {
    return dialect == Dialect::Dlv ? "dlv" : "core2";
}

[[nodiscard]] constexpr std::optional<Dialect> dialectNamed(std::string_view name) {
    if (name != "dlv" && name != "core2") {
        return std::nullopt;
    }
    return name == "dlv" ? Dialect::Dlv : Dialect::Core2;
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
