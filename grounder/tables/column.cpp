#include "grounder/tables/column.hpp"

#include "common/base/failure.hpp"
#include "common/base/formatted.hpp"
#include "common/text/characters.hpp"

namespace dlpa::grounder {

Column Column::parse(std::string_view text) {
    return readings(text).back();
}

std::vector<Column> Column::readings(std::string_view text) {
    text = trimmed(text);
    std::vector<Column> columns{{std::string{text}}};
    const auto takeEnding = [&](std::string_view ending) {
        const bool found = text.ends_with(ending);
        if (found) {
            text.remove_suffix(ending.size());
            columns.push_back(columns.back());
            columns.back().name = trimmed(text);
        }
        return found;
    };
    if (takeEnding("?")) {
        columns.back().isOptional = true;
    }
    const std::size_t zeros = text.size() - (text.find_last_not_of('0') + 1);
    if (takeEnding("@text")) {
        columns.back().isText = true;
    } else if (takeEnding("*1" + std::string(zeros, '0'))) {
        columns.back().isScaled = true;
        columns.back().decimals = static_cast<int>(zeros);
    }
    return columns;
}

std::string describeCell(std::size_t row, std::size_t position, std::string_view name) {
    return formatted("row {}, column {}{}", row, position + 1, name.empty() ? "" : formatted(" ({})", printable(name)));
}

} // namespace dlpa::grounder
