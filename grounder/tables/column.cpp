#include "grounder/tables/column.hpp"

#include "common/failure.hpp"
#include "common/text/characters.hpp"

#include <fmt/core.h>

namespace dlpa::grounder {

Column Column::parse(std::string_view text) {
    text = trimmed(text);
    const auto takeEnding = [&](std::string_view ending) {
        const bool found = text.ends_with(ending);
        text.remove_suffix(found ? ending.size() : 0);
        return found;
    };
    Column column;
    column.isOptional = takeEnding("?");
    column.isText = takeEnding("@text");
    const std::size_t zeros = text.size() - (text.find_last_not_of('0') + 1);
    if (!column.isText && takeEnding("*1" + std::string(zeros, '0'))) {
        column.decimals = static_cast<int>(zeros);
    }
    column.name = trimmed(text);
    return column;
}

std::string describeCell(std::size_t row, std::size_t position, std::string_view name) {
    return fmt::format("row {}, column {}{}", row, position + 1,
                       name.empty() ? "" : fmt::format(" ({})", printable(name)));
}

} // namespace dlpa::grounder
