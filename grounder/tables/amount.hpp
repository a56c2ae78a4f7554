#pragma once

#include "common/table/numeral.hpp"

namespace dlpa::grounder {

/// A number in a form that is text unless its column is asked for as numbers: 08, +5, 12.50 EUR, $3.
struct Amount {
    Numeral numeral;
    std::string_view unit; ///< may be empty
    bool isPadded = false; ///< with zeros in front
};

/// The number is multiplied by 10 to the power of `decimals`. Returns nothing for other text, and that includes a
/// number with a factor in place of a unit, such as 12k or 12%.
[[nodiscard]] std::optional<Amount> readAmount(std::string_view text, int decimals);

/// Whether it is a usual currency or measure, unlike the letter of a house number or the month of a date.
[[nodiscard]] bool isUsualUnit(std::string_view unit);

} // namespace dlpa::grounder
