// What the wording of a cell says about its role. The shape of a table often leaves that open.
#pragma once

#include <string_view>

namespace dlpa::grounder {

/// Whether the text is one of the `words`, in any letter case. They are in small letters, with blanks between them.
[[nodiscard]] bool isAmong(std::string_view text, std::string_view words);

[[nodiscard]] bool isNumberCell(std::string_view cell);
/// Such as n/a.
[[nodiscard]] bool standsForNoValue(std::string_view cell);
/// Such as 2024-01-31 or 31.1.2024, perhaps with a time.
[[nodiscard]] bool isDate(std::string_view cell);
/// Such as "name" and "price".
[[nodiscard]] bool isUsualColumnName(std::string_view cell);
/// Such as "Total:".
[[nodiscard]] bool isLabelOfTotals(std::string_view cell);

/// Such as "# from the survey".
[[nodiscard]] bool isComment(std::string_view cell);
/// A comment, or such as "Source: HR", "* provisional" and "(2 rows)".
[[nodiscard]] bool isMarkedAsNote(std::string_view cell);
/// Marked as a note, or such as "Exported" and "Week:", which can also be data or the name of a column.
[[nodiscard]] bool mayStartNote(std::string_view cell);
/// Too long for a name.
[[nodiscard]] bool isSentence(std::string_view cell);

} // namespace dlpa::grounder
