#include "grounder/tables/csv_sample.hpp"

#include "common/text/characters.hpp"
#include "grounder/tables/wording.hpp"

#include <map>
#include <utility>

namespace dlpa::grounder {
namespace {

using Frequencies = std::map<std::size_t, std::size_t>;

/// Of equally frequent values it takes the greatest, since titles are narrower than tables.
std::size_t mostFrequent(const Frequencies& frequencies) {
    const auto rarer = [](const auto& left, const auto& right) { return left.second < right.second; };
    return frequencies.empty() ? 0 : std::max_element(frequencies.rbegin(), frequencies.rend(), rarer)->first;
}

} // namespace

SampledRow::SampledRow(const CsvRow& row)
    : number{row.number}, location{row.cells.front().location}, isMisquoted{row.misquoted.has_value()},
      followsGap{row.followsGap}, followsRule{row.followsRule} {
    location.end = row.cells.back().location.end;
    cells.reserve(row.cells.size());
    for (const Cell& content : row.cells) {
        cells.emplace_back(trimmed(content.text));
    }
    const auto first = std::ranges::find_if(row.cells, isFilled);
    const auto end = std::find_if(row.cells.rbegin(), row.cells.rend(), isFilled).base();
    filled = std::count_if(first, end, isFilled);
    span = end - first;
    extent = end - row.cells.begin();
}

std::string_view SampledRow::cell(std::size_t position) const {
    return position < cells.size() ? cells[position] : std::string_view{};
}

bool SampledRow::hasNumber() const {
    return std::ranges::any_of(cells, isNumberCell);
}

bool SampledRow::hasOnlyNumbers() const {
    return std::cmp_equal(std::ranges::count_if(cells, isNumberCell), filled);
}

bool SampledRow::hasUsualNames() const {
    return std::cmp_greater(2 * std::ranges::count_if(cells, isUsualColumnName), filled);
}

std::vector<SampledRow> sampleRows(CsvReader reader, std::size_t count) {
    std::vector<SampledRow> rows;
    for (CsvRow row; rows.size() < count && reader.read(row);) {
        rows.emplace_back(row);
    }
    return rows;
}

SampledRows untilGap(SampledRows rows) {
    return rows.empty() ? rows
                        : SampledRows{rows.begin(), std::ranges::find_if(rows.subspan(1), &SampledRow::followsGap)};
}

bool isNumberColumn(SampledRows rows, std::size_t position) {
    bool hasNumber = false;
    for (const SampledRow& row : rows) {
        const std::string_view cell = row.cell(position);
        if (isNumberCell(cell)) {
            hasNumber = true;
        } else if (!cell.empty() && !standsForNoValue(cell)) {
            return false;
        }
    }
    return hasNumber;
}

bool startsWithNameOverNumbers(SampledRows rows) {
    if (rows.empty() || rows.front().hasNumber()) {
        return false;
    }
    for (std::size_t position = 0; position < rows.front().extent; ++position) {
        if (!rows.front().cells[position].empty() && isNumberColumn(rows.subspan(1), position)) {
            return true;
        }
    }
    return false;
}

CsvSample::CsvSample(const CsvReader& reader) : separator_{reader.separator()}, rows_{sampleRows(reader, size)} {
    if (separator_.isBlank()) {
        alignSpacedHeader();
    }
    Frequencies cellCounts;
    Frequencies spans;
    for (const SampledRow& row : rows_) {
        ++spans[row.span];
        cellCounts[row.cells.size()] += row.isMisquoted ? 0 : 1;
    }
    usualCellCount_ = mostFrequent(cellCounts);
    usualSpan_ = mostFrequent(spans);
    agreement_ = usualCellCount_ > 1 ? cellCounts[usualCellCount_] : 0;
    firstOfTable_ = findFirstOfTable();
}

/// Blanks do not show an empty cell, such as the one over the row numbers of pandas and R. And they make one too many
/// of the mark before a header that is written as a comment.
void CsvSample::alignSpacedHeader() {
    const auto first = std::ranges::find_if(rows_, [](const SampledRow& row) { return !isComment(row.firstFilled()); });
    if (first != rows_.begin() && first != rows_.end() && (first - 1)->cells.size() == first->cells.size() + 1) {
        SampledRow& header = *(first - 1);
        header.cells[1].insert(0, header.cells[0] + ' ');
        header.cells.erase(header.cells.begin());
        header.filled = header.span = header.extent = header.cells.size();
    }
    if (rows_.end() - first < 3 || first->hasNumber() || first->cells.size() < 2 ||
        isAmong(first->firstFilled(), "id no no. nr nr. number index row rank")) {
        return;
    }
    std::size_t counter = (first + 1)->cells.front() == "0" ? 0 : 1;
    const auto isCounted = [&](const SampledRow& row) {
        return row.cells.size() == first->cells.size() + 1 && row.cells.front() == std::to_string(counter++);
    };
    if (std::ranges::all_of(untilGap({first + 1, rows_.end()}), isCounted)) {
        first->cells.emplace(first->cells.begin());
        ++first->extent;
    }
}

/// A rule can also stand between groups of rows, or over their totals.
bool CsvSample::isRuledHeader(std::size_t index) const {
    const SampledRow& row = rows_[index];
    if (index + 1 == rows_.size() || !rows_[index + 1].followsRule || isFollowedByGap(index) ||
        row.cells.size() != usualCellCount_) {
        return false;
    }
    const auto isAsWide = [&](const SampledRow& other) { return other.cells.size() == usualCellCount_; };
    return index == 0 || (usualCellCount_ > 1 && std::ranges::none_of(SampledRows{rows_}.first(index), isAsWide));
}

bool CsvSample::isFollowedByGap(std::size_t index) const {
    return index + 1 < rows_.size() && rows_[index + 1].followsGap;
}

/// Such as ",name" over "0,ana". A row of group names looks the same, but stands over a header.
bool CsvSample::lacksOnlyFirstName(std::size_t index) const {
    const SampledRow& row = rows_[index];
    return index + 1 < rows_.size() && row.filled + 1 == usualSpan_ && row.span == row.filled &&
           row.extent == rows_[index + 1].extent && rows_[index + 1].hasNumber() && !row.hasNumber();
}

bool CsvSample::isAboveTable(std::size_t index) const {
    const SampledRow& row = rows_[index];
    if (const SampledRows block = untilGap(SampledRows{rows_}.subspan(index));
        usualSpan_ == 1 && index + block.size() + 1 < rows_.size() &&
        std::ranges::all_of(block, isComment, &SampledRow::firstFilled) &&
        (block.size() > 1 || (index > 0 && !row.followsGap))) {
        return true;
    }
    if (usualSpan_ == 1) { // the shape says nothing, but a title may stand apart from a name over numbers
        return index + 2 < rows_.size() && isFollowedByGap(index) && !row.hasNumber() &&
               !rows_[index + 1].hasNumber() && rows_[index + 2].hasNumber();
    }
    if (lacksOnlyFirstName(index)) {
        return false;
    }
    if (separator_.isBlank() && isComment(row.firstFilled())) { // unless # is the name of a column of numbers
        return row.cells.size() != usualCellCount_ || index + 1 == rows_.size() ||
               !isNumberCell(rows_[index + 1].cell(0));
    }
    if (2 * row.filled <= usualSpan_ || (row.filled < usualSpan_ && row.cells.front().ends_with(':'))) {
        return true;
    }
    // Notes such as "Exported,1 May" are told from a header by the empty row that ends them.
    for (std::size_t last = index; last + 1 < rows_.size(); ++last) {
        if (rows_[last].filled >= usualSpan_ && !rows_[last].cells.front().ends_with(':')) {
            break;
        }
        if (isFollowedByGap(last)) {
            return true;
        }
    }
    return false;
}

std::size_t CsvSample::findFirstOfTable() const {
    for (std::size_t index = 0; index < rows_.size(); ++index) {
        if (isRuledHeader(index)) {
            return index;
        }
    }
    for (std::size_t index = 0; index < rows_.size(); ++index) {
        if (!isAboveTable(index)) {
            return index;
        }
    }
    return 0;
}

} // namespace dlpa::grounder
