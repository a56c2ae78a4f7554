#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace dlpa::grounder {

/// A column that gives an argument of the facts.
struct Column {
    std::string name;
    std::size_t position = 0; ///< in the table, from 0
    bool isText = false;      ///< NAME@text: every cell is a string
    bool isScaled = false;    ///< NAME*1, NAME*100: the cells are numbers, perhaps with a unit or zeros in front
    int decimals = 0;         ///< they are multiplied by 10 to this power
    bool isOptional = false;  ///< NAME?: a row without a value here gives no fact

    /// Reads a name with those endings.
    [[nodiscard]] static Column parse(std::string_view text);
    /// The whole text as a name, and then with one more ending taken off each time.
    [[nodiscard]] static std::vector<Column> readings(std::string_view text);
};

/// Such as "row 3, column 2 (price)". The row counts from 1.
[[nodiscard]] std::string describeCell(std::size_t row, std::size_t position, std::string_view name = {});

} // namespace dlpa::grounder
