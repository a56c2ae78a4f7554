#include "grounder/tables/csv_end.hpp"

#include "common/base/formatted.hpp"
#include "grounder/tables/csv_doubts.hpp"
#include "grounder/tables/wording.hpp"

#include <array>

namespace dlpa::grounder {
namespace {

constexpr std::size_t rowsOfLookahead = 30;

SampledRows rowsBefore(SampledRows rows, std::size_t number) {
    return {rows.begin(), std::ranges::lower_bound(rows, number, {}, &SampledRow::number)};
}

bool isNarrowerThanAll(const SampledRow& row, SampledRows others) {
    return std::ranges::all_of(others, [&](const SampledRow& other) { return row.extent < other.extent; });
}

} // namespace

CsvEnd::CsvEnd(const CsvLayout& layout, SampledRows start, Program& program)
    : layout_{layout}, program_{program}, start_{start} {
    const auto lastName =
        std::find_if(layout.header.rbegin(), layout.header.rend(), [](const auto& name) { return !name.empty(); });
    extent_ = static_cast<std::size_t>(layout.header.rend() - lastName);
    for (const SampledRow& row : start_) {
        extent_ = std::max(extent_, row.extent);
    }
}

bool CsvEnd::sharesValue(const SampledRow& row) const {
    for (std::size_t position = 0; position < row.extent; ++position) {
        const auto hasIt = [&](const SampledRow& other) { return other.cell(position) == row.cells[position]; };
        if (!row.cells[position].empty() && std::ranges::any_of(start_, hasIt)) {
            return true;
        }
    }
    return false;
}

/// Data can show any one of these signs by chance.
std::size_t CsvEnd::signsOfHeader(SampledRows rows) const {
    const SampledRow& header = rows.front();
    const SampledRows data = rows.subspan(1);
    bool hasNameAmongNumbers = false;
    bool hasNewNumbers = false;
    for (std::size_t position = 0; position < header.extent; ++position) {
        const auto hasNumber = [&](const SampledRow& row) { return isNumberCell(row.cell(position)); };
        if (!header.cells[position].empty()) {
            hasNameAmongNumbers |= isNumberColumn(start_, position);
            hasNewNumbers |= std::ranges::none_of(start_, hasNumber) && std::ranges::all_of(data, hasNumber);
        }
    }
    const bool isNarrower =
        std::ranges::all_of(rows, [&](const SampledRow& row) { return isNarrowerThanAll(row, start_); });
    const bool hasNewNames =
        header.filled > 1 && header.hasUsualNames() && std::ranges::none_of(start_, &SampledRow::hasUsualNames);
    return std::ranges::count(
        std::array{hasNameAmongNumbers, hasNewNumbers, hasNewNumbers && data.size() > 1, isNarrower, hasNewNames},
        true);
}

CsvEnd::Verdict CsvEnd::startsTable(SampledRows rows, bool hasTitle) const {
    rows = untilGap(rows);
    if (rows.size() < 2 || rows.front().cells == layout_.header) {
        return Verdict::No;
    }
    const SampledRow& header = rows.front();
    if (rows[1].followsRule && (hasTitle || header.followsGap)) {
        return Verdict::Yes;
    }
    const bool isWider = header.extent > extent_ && rows[1].extent > extent_;
    if (header.hasNumber() || std::ranges::any_of(header.cells, standsForNoValue)) {
        return isWider ? Verdict::Perhaps : Verdict::No;
    }
    const std::size_t signs = signsOfHeader(rows);
    if (isWider || signs > 1) {
        return Verdict::Yes;
    }
    const bool hasOnlyWords = std::ranges::none_of(start_, &SampledRow::hasNumber);
    return signs > 0 || hasTitle || (hasOnlyWords && !sharesValue(header)) ? Verdict::Perhaps : Verdict::No;
}

/// Whether these rows, after which no data follow, are clearly notes.
bool CsvEnd::areNotes(SampledRows rows) const {
    const SampledRow& first = rows.front();
    const auto isMarked = [](const SampledRow& row) { return isMarkedAsNote(row.firstFilled()); };
    const auto isLone = [&](const SampledRow& row) { return row.filled == 1 && extent_ > 1; };
    const auto isNote = [&](const SampledRow& row) {
        return isMarked(row) || isLone(row) || isSentence(row.firstFilled());
    };
    if (!std::ranges::all_of(rows, isNote) || std::ranges::any_of(rowsBefore(start_, first.number), isMarked)) {
        return false;
    }
    const bool breaksShape = first.cells.size() != layout_.width || (layout_.needsAllCells && extent_ == 1);
    return isMarked(first) ? first.followsGap || breaksShape
                           : first.followsGap && isLone(first) && isSentence(first.firstFilled());
}

bool CsvEnd::mayBeNote(SampledRows rows, bool reachesEnd) const {
    const SampledRow& row = rows.front();
    const SampledRows before = rowsBefore(start_, row.number);
    const auto isLabelled = [](const SampledRow& other) { return mayStartNote(other.firstFilled()); };
    if (before.empty() || isLabelOfTotals(row.firstFilled())) {
        return false;
    }
    if (reachesEnd && isLabelled(row) && std::ranges::none_of(before, isLabelled)) {
        return row.followsGap || std::ranges::all_of(rows, isLabelled);
    }
    if (!row.hasNumber() && row.filled > 1 && row.hasUsualNames() && row.cells != layout_.header) {
        return rows.size() > 1 && !rows[1].hasUsualNames() && std::ranges::none_of(before, &SampledRow::hasUsualNames);
    }
    // A row of data whose other cells are empty mostly keeps its separators.
    const bool isLone = row.filled == 1 && !row.hasNumber() && (row.cells.size() == 1 || isSentence(row.firstFilled()));
    return isNarrowerThanAll(row, before) && (row.followsGap || (isLone && before.size() > 1));
}

bool CsvEnd::examine(const CsvRow& row, const CsvReader& reader) {
    const SampledRow first{row};
    if (!first.followsGap && first.filled > 1 && !mayStartNote(first.firstFilled()) && !first.hasUsualNames()) {
        return false;
    }
    std::vector<SampledRow> rows = sampleRows(reader, rowsOfLookahead);
    const bool reachesEnd = rows.size() < rowsOfLookahead;
    rows.insert(rows.begin(), first);
    if (reachesEnd && areNotes(rows)) {
        return true;
    }
    // Titles, and notes on the table above, can come first.
    const auto header =
        std::ranges::find_if(rows, [&](const SampledRow& other) { return other.filled > 1 || extent_ == 1; });
    const bool standsApart = first.number > start_.front().number && header != rows.end() &&
                             (first.followsGap || (isMarkedAsNote(first.firstFilled()) && header != rows.begin()));
    const Verdict verdict = standsApart ? startsTable({header, rows.end()}, header != rows.begin()) : Verdict::No;
    if (verdict == Verdict::Yes && !layout_.isChosenByName) {
        throw program_.files.error({header->location, formatted("row {}: another table starts here", header->number),
                                    std::string{hintToChooseTable}});
    }
    if (verdict == Verdict::Perhaps) {
        warn(*header, "this may be the start of another table, but it is read as data",
             "put each table into a file of its own, or else delete the empty row above");
    } else if (verdict == Verdict::No && mayBeNote(rows, reachesEnd)) {
        warn(first, "this may be a note or the start of another table, but it is read as data",
             "delete it unless it is data");
    }
    return verdict == Verdict::Yes;
}

void CsvEnd::warn(const SampledRow& row, std::string_view remark, std::string_view hint) {
    if (!std::exchange(hasWarned_, true)) {
        program_.warnings.warn(Warning::Table, row.location, [&] {
            return std::pair{formatted("row {}: {}", row.number, remark), std::string{hint}};
        });
    }
}

} // namespace dlpa::grounder
