#pragma once

#include "common/base/integer.hpp"

#include <optional>
#include <string_view>

namespace dlpa {

/// Why a number in a table gives no integer.
enum class NumeralFault : std::uint8_t {
    None,
    Fraction,  ///< 1.5
    Ambiguous, ///< 1.200, which is 1200 in half of the world
    Grouped,   ///< 1,200,000
    Decorated, ///< $12, 12%, (12)
    Rounded,   ///< 1.23457E+11, which is what a spreadsheet leaves of a long number
    TooLarge,
};

struct Numeral {
    Integer value = 0;
    NumeralFault fault = NumeralFault::None;
};

/// Reads a number as spreadsheets write it, multiplied exactly by 10 to the power of `decimals`.
/// Returns nothing for other text, and that includes codes such as 007 and dates such as 1.2.2024.
[[nodiscard]] std::optional<Numeral> readNumeral(std::string_view text, int decimals = 0);

} // namespace dlpa
