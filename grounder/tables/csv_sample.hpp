#pragma once

#include "grounder/tables/csv_reader.hpp"

#include <algorithm>
#include <span>

namespace dlpa::grounder {

/// A row that outlasts its reader.
struct SampledRow {
    explicit SampledRow(const CsvRow& row);

    /// Empty beyond the end of the row.
    [[nodiscard]] std::string_view cell(std::size_t position) const;
    [[nodiscard]] std::string_view firstFilled() const { return cells[extent - span]; }
    [[nodiscard]] bool hasNumber() const;
    [[nodiscard]] bool hasOnlyNumbers() const;
    /// Whether most cells are words that often name a column.
    [[nodiscard]] bool hasUsualNames() const;

    std::size_t number;
    Location location;
    std::vector<std::string> cells; ///< trimmed
    std::size_t filled = 0;         ///< cells with content
    std::size_t span = 0;           ///< from the first of those to the last
    std::size_t extent = 0;         ///< from the start of the row to the last
    bool isMisquoted;
    bool followsGap;
    bool followsRule;
};

using SampledRows = std::span<const SampledRow>;

[[nodiscard]] bool holdsForMost(SampledRows rows, const auto& holds) {
    return 2 * std::ranges::count_if(rows, holds) > std::ssize(rows);
}

/// The next rows, at most `count`.
[[nodiscard]] std::vector<SampledRow> sampleRows(CsvReader reader, std::size_t count);
/// The first row, and those that follow it without an empty one in between.
[[nodiscard]] SampledRows untilGap(SampledRows rows);
/// Whether there are numbers at this position, and else only cells without a value.
[[nodiscard]] bool isNumberColumn(SampledRows rows, std::size_t position);
/// Whether the first row is words, and one of them stands over a column of numbers.
[[nodiscard]] bool startsWithNameOverNumbers(SampledRows rows);

/// The first rows of a CSV file under one separator, and what their shape says.
class CsvSample {
public:
    static constexpr std::size_t size = 200;

    explicit CsvSample(const CsvReader& reader);

    [[nodiscard]] Separator separator() const { return separator_; }
    [[nodiscard]] const std::vector<SampledRow>& rows() const { return rows_; }
    [[nodiscard]] std::size_t usualCellCount() const { return usualCellCount_; }
    /// The number of rows that this separator splits alike, or 0 if it leaves most rows whole.
    [[nodiscard]] std::size_t agreement() const { return agreement_; }
    /// The titles, notes and rows of group names.
    [[nodiscard]] SampledRows above() const { return SampledRows{rows_}.first(firstOfTable_); }
    /// The other rows. There is one at least, unless there are none at all.
    [[nodiscard]] SampledRows table() const { return SampledRows{rows_}.subspan(firstOfTable_); }
    /// Whether a rule under the first row of the table shows that it is the header.
    [[nodiscard]] bool isRuled() const { return table().size() > 1 && table()[1].followsRule; }

private:
    void alignSpacedHeader();
    [[nodiscard]] bool isRuledHeader(std::size_t index) const;
    [[nodiscard]] bool isFollowedByGap(std::size_t index) const;
    [[nodiscard]] bool lacksOnlyFirstName(std::size_t index) const;
    [[nodiscard]] bool isAboveTable(std::size_t index) const;
    [[nodiscard]] std::size_t findFirstOfTable() const;

    Separator separator_;
    std::vector<SampledRow> rows_;
    std::size_t usualCellCount_ = 0;
    std::size_t usualSpan_ = 0;
    std::size_t agreement_ = 0;
    std::size_t firstOfTable_ = 0;
};

} // namespace dlpa::grounder
