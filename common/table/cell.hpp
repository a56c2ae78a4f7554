// How the cell of a table stands for a value. Reading and writing are side by side, since each must undo the other.
//
// As in spreadsheets, an apostrophe in front marks text that would be taken for something else: '42, 'ann, '=1+1.
// Before any other text it is part of the text, as in 's-Hertogenbosch.
#pragma once

#include "common/table/numeral.hpp"

#include <string>

namespace dlpa {

enum class CellKind : std::uint8_t { Empty, Number, Constant, String, MarkedString };

struct CellValue {
    CellKind kind = CellKind::Empty;
    std::string_view text; ///< without the spaces around it and the mark
    Numeral numeral = {};
};

/// A number is multiplied by 10 to the power of `decimals`.
[[nodiscard]] CellValue readCell(std::string_view cell, int decimals = 0);

/// The cell that reads as this string, and that no spreadsheet takes for a formula.
[[nodiscard]] std::string cellOfString(std::string_view content);

/// Whether a program can have it as a constant in every dialect.
[[nodiscard]] bool isPlainConstant(std::string_view text);

} // namespace dlpa
