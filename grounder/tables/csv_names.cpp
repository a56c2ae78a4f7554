#include "grounder/tables/csv_names.hpp"

#include "common/text/characters.hpp"
#include "common/unicode/folding.hpp"

#include <charconv>

namespace dlpa::grounder {
namespace {

/// Those with just this name if there are any, and else those that differ from it in case.
std::vector<Column> columnsCalled(const Column& wanted, const SampledRow& header, const auto& nameOf) {
    std::vector<Column> exact;
    std::vector<Column> alike;
    const std::string foldedName = folded(wanted.name);
    for (std::size_t position = 0; position < header.cells.size(); ++position) {
        const std::string& name = nameOf(header.cells[position]);
        if (folded(name) == foldedName) {
            (name == wanted.name ? exact : alike).emplace_back(wanted).position = position;
        }
    }
    return exact.empty() ? alike : exact;
}

/// "Active" for "Active?", and "x" for the "# x" of a header that is written as a comment.
std::string bareName(std::string_view name) {
    name.remove_prefix(name.starts_with('#') ? 1 : 0);
    return Column::parse(name).name;
}

} // namespace

std::optional<std::size_t> ListedColumn::numberedPosition() const {
    const std::string_view name = plain().name;
    std::size_t number = 0;
    const bool isNumbered =
        name.starts_with('#') && std::from_chars(name.begin() + 1, name.end(), number).ptr == name.end() && number > 0;
    return isNumbered ? std::optional{number - 1} : std::nullopt;
}

std::vector<Column> ListedColumn::namesakesIn(const SampledRow& header) const {
    for (const Column& reading : readings_) {
        if (std::vector<Column> columns = columnsCalled(reading, header, std::identity{}); !columns.empty()) {
            return columns;
        }
    }
    return columnsCalled(plain(), header, bareName);
}

std::vector<ListedColumn> listedColumns(std::string_view selection) {
    std::vector<ListedColumn> columns;
    CsvReader reader{selection, 0, {','}};
    if (CsvRow row; reader.read(row)) {
        for (const Cell& cell : row.cells) {
            columns.emplace_back(cell.text);
        }
    }
    return columns;
}

} // namespace dlpa::grounder
