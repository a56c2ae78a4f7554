#include "grounder/tables/csv_sample.hpp"

#include "common/table/numeral.hpp"
#include "common/text/characters.hpp"

#include <algorithm>
#include <map>

namespace dlpa::grounder {
namespace {

constexpr std::size_t sampleSize = 200;

using Frequencies = std::map<std::size_t, std::size_t>;

/// Of equally frequent values it takes the greatest, since titles are narrower than tables.
std::size_t mostFrequent(const Frequencies& frequencies) {
    const auto rarer = [](const auto& left, const auto& right) { return left.second < right.second; };
    return frequencies.empty() ? 0 : std::max_element(frequencies.rbegin(), frequencies.rend(), rarer)->first;
}

CsvSample::SampledRow sampled(const TableRow& row) {
    Location location = row.cells.front().location;
    location.end = row.cells.back().location.end;
    std::vector<std::string> cells;
    cells.reserve(row.cells.size());
    for (const Cell& cell : row.cells) {
        cells.emplace_back(trimmed(cell.text));
    }
    const auto first = std::ranges::find_if(row.cells, isFilled);
    const auto end = std::find_if(row.cells.rbegin(), row.cells.rend(), isFilled).base();
    return {row.number, location, std::move(cells), static_cast<std::size_t>(std::count_if(first, end, isFilled)),
            static_cast<std::size_t>(end - first)};
}

bool hasNumber(const CsvSample::SampledRow& row) {
    return std::ranges::any_of(row.cells, isNumberCell);
}

} // namespace

bool isNumberCell(const std::string& cell) {
    return readNumeral(cell).has_value();
}

CsvSample::CsvSample(std::string_view text, std::uint32_t file, char separator, std::size_t skipped)
    : separator_{separator} {
    Frequencies cellCounts;
    Frequencies spans;
    CsvReader reader{text, file, separator};
    for (CsvRow row; rows_.size() < sampleSize && reader.read(row);) {
        if (row.number > skipped) {
            rows_.push_back(sampled(row));
            ++spans[rows_.back().span];
            cellCounts[row.cells.size()] += row.misquoted ? 0 : 1;
        }
    }
    usualCellCount_ = mostFrequent(cellCounts);
    usualSpan_ = mostFrequent(spans);
    agreement_ = usualCellCount_ > 1 ? cellCounts[usualCellCount_] : 0;
}

bool CsvSample::isFollowedByGap(std::size_t index) const {
    return index + 1 < rows_.size() && rows_[index + 1].number > rows_[index].number + 1;
}

bool CsvSample::isAboveTable(std::size_t index) const {
    const SampledRow& row = rows_[index];
    if (usualSpan_ == 1) { // the shape says nothing, but a title may stand apart from a name over numbers
        return index + 2 < rows_.size() && isFollowedByGap(index) && !hasNumber(row) && !hasNumber(rows_[index + 1]) &&
               hasNumber(rows_[index + 2]);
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

std::size_t CsvSample::firstOfTable() const {
    for (std::size_t index = 0; index < rows_.size(); ++index) {
        if (!isAboveTable(index)) {
            return index;
        }
    }
    return 0;
}

} // namespace dlpa::grounder
