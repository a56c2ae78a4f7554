#include "grounder/tables/csv_doubts.hpp"

#include "common/base/formatted.hpp"
#include "grounder/tables/amount.hpp"
#include "grounder/tables/wording.hpp"

#include <set>

namespace dlpa::grounder {
namespace {

constexpr std::size_t mostNotesLikeRows = 8;

/// In a table of words alone, data can pass for the header, and the header for a title.
bool headerMayBeData(const CsvSample& sample) {
    const SampledRow& header = sample.table().front();
    const SampledRows data = sample.table().subspan(1);
    const std::set<std::string_view> names(header.cells.begin(), header.cells.end());
    const auto repeatsName = [&](const SampledRow& row) {
        return std::ranges::any_of(row.cells,
                                   [&](const std::string& cell) { return !cell.empty() && names.contains(cell); });
    };
    return std::ranges::none_of(data, &SampledRow::hasNumber) &&
           ((!sample.above().empty() && !header.followsGap) ||
            (header.filled == 1 && !data.empty() && data.front().followsGap) || std::ranges::any_of(data, repeatsName));
}

/// Such as "Date,2024-01-01" over rows that have no dates there, or "Author:,me".
bool looksLikeNote(const SampledRow& row, SampledRows below) {
    const std::size_t last = row.extent - 1;
    const bool isOddDate =
        row.filled == 2 && isDate(row.cells[last]) &&
        std::ranges::none_of(below, [&](const SampledRow& other) { return isDate(other.cell(last)); });
    const bool isOddLabel = row.filled == 2 && mayStartNote(row.firstFilled()) && !row.cells[last].ends_with(':');
    return isOddDate || isOddLabel;
}

/// Whether the row at this index could be the header, and those above it notes that are as wide as the table.
bool mayBeLaterHeader(SampledRows table, std::size_t index) {
    const SampledRow& row = table[index];
    const SampledRows below = table.subspan(index + 1);
    if (row.hasNumber() || row.filled < table.front().filled || row.cells == table.front().cells ||
        std::ranges::any_of(row.cells, standsForNoValue) || std::ranges::any_of(row.cells, isDate) ||
        (mayStartNote(row.firstFilled()) && !row.hasUsualNames())) {
        return false;
    }
    for (std::size_t position = 0; position < row.extent; ++position) {
        const bool isName = !row.cells[position].empty() && isNumberColumn(below, position);
        if (isName && !isNumberColumn(table.subspan(1, index - 1), position)) {
            return true;
        }
    }
    if (index == 1 && std::ranges::any_of(below, &SampledRow::hasNumber) && !row.hasUsualNames()) {
        return false;
    }
    // Many a header starts with Date or Source, but not with a blank in its other cell or a colon in that one.
    const SampledRow& previous = table[index - 1];
    const bool isPlainHeader = index == 1 && !previous.firstFilled().ends_with(':') &&
                               previous.cells[previous.extent - 1].find_first_of(" -./") == std::string::npos;
    const bool standsApart = index == 1 && row.followsGap && !below.front().followsGap;
    return standsApart || (row.hasUsualNames() && !below.front().hasUsualNames()) ||
           (!isPlainHeader && looksLikeNote(previous, table.subspan(index)));
}

const SampledRow* laterHeader(SampledRows table) {
    for (std::size_t index = 1; index <= mostNotesLikeRows && index + 1 < table.size(); ++index) {
        if (index > 1 && table[index].followsGap) {
            break; // it is for CsvEnd to tell whether another table starts there
        }
        if (mayBeLaterHeader(table, index)) {
            return &table[index];
        }
    }
    return nullptr;
}

/// The first of the rows above the table that look more like a table than like notes.
SampledRows skippedTable(SampledRows above) {
    const auto isWide = [](const SampledRow& row) { return row.filled > 1; };
    const auto isWord = [](const SampledRow& row) { return row.firstFilled().find(' ') == std::string_view::npos; };
    const auto isNote = [](const SampledRow& row) { return mayStartNote(row.firstFilled()); };
    while (!above.empty()) {
        const SampledRows block = untilGap(above);
        const SampledRows wide{std::ranges::find_if(block, isWide), block.end()};
        const SampledRows rows = wide.empty() ? block : wide;
        const bool isTable = wide.empty() ? block.size() > 2 && std::ranges::all_of(block.subspan(1), isWord)
                                          : std::ranges::count_if(wide, isWide) > 1;
        if (isTable && !holdsForMost(rows, isNote)) {
            return rows;
        }
        above = above.subspan(block.size());
    }
    return {};
}

/// Where a second table would start: after a column without a name, or where the names start again.
std::optional<std::size_t> startOfNeighbour(const SampledRow& header) {
    const std::size_t first = header.extent - header.span;
    for (std::size_t position = first + 1; position < header.extent; ++position) {
        if (!header.cells[position].empty() &&
            (header.cells[position - 1].empty() || header.cells[position] == header.cells[first])) {
            return position;
        }
    }
    return std::nullopt;
}

} // namespace

void warnOfDoubtfulShape(const CsvSample& sample, Program& program) {
    const auto warn = [&](Location place, const std::string& message, std::string_view hint) {
        program.warnings.warn(Warning::Table, place, [&] { return std::pair{message, std::string{hint}}; });
    };
    const SampledRow& top = sample.table().front();
    if (const SampledRows skipped = skippedTable(sample.above()); !skipped.empty()) {
        warn(skipped.front().location,
             formatted("rows {} to {} are skipped as notes above the header, but they may be another table",
                       skipped.front().number, skipped.back().number),
             hintToChooseTable);
    }
    if (const std::optional<std::size_t> position = startOfNeighbour(top); position && !top.hasNumber()) {
        warn(top.location,
             formatted("row {}: all columns are read as one table, but another may start in column {}", top.number,
                       *position + 1),
             hintToChooseTable);
    }
    if (top.hasNumber() || sample.isRuled()) {
        return;
    }
    if (const SampledRow* later = laterHeader(sample.table()); later != nullptr) {
        warn(later->location,
             formatted("row {} is taken as the header, but row {} may be the header, or a part of it", top.number,
                       later->number),
             "name the columns, as in FILE:name,age, and delete what stands between the header and the data");
    } else if (headerMayBeData(sample)) {
        warn(top.location, formatted("row {} is taken as the header, but that is a guess", top.number),
             hintToNameColumns);
    }
}

void warnOfSecondHeaderRow(SampledRows data, Program& program) {
    if (data.empty() || data.front().hasNumber()) {
        return;
    }
    const SampledRow& row = data.front();
    const auto isLine = [](const std::string& cell) {
        return cell.size() > 1 && cell.find_first_not_of("-=") == std::string::npos;
    };
    bool hasUnit = false;
    for (std::size_t position = 0; position < row.extent; ++position) {
        const std::string& cell = row.cells[position];
        const bool isUnit = isUsualUnit(cell) || cell == "%" || cell.starts_with('(') || cell.starts_with('[');
        hasUnit = hasUnit || (isUnit && isNumberColumn(data.subspan(1), position));
    }
    if (hasUnit || std::ranges::all_of(row.cells, isLine)) {
        program.warnings.warn(Warning::Table, row.location, [&] {
            return std::pair{formatted("row {}: this looks like {} under the header, but it is read as data",
                                       row.number, hasUnit ? "a row of units" : "a line"),
                             "delete the row unless it is data"};
        });
    }
}

} // namespace dlpa::grounder
