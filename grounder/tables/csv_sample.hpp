#pragma once

#include "grounder/tables/csv_reader.hpp"

namespace dlpa::grounder {

/// The first rows of a CSV file under one separator, and what their shape says.
class CsvSample {
public:
    struct SampledRow {
        std::size_t number;
        Location location;
        std::vector<std::string> cells; ///< trimmed
        std::size_t filled;             ///< cells with content
        std::size_t span;               ///< from the first of those to the last
    };

    /// Leaves out the first `skipped` rows.
    CsvSample(std::string_view text, std::uint32_t file, char separator, std::size_t skipped);

    [[nodiscard]] char separator() const { return separator_; }
    [[nodiscard]] const std::vector<SampledRow>& rows() const { return rows_; }
    [[nodiscard]] std::size_t usualCellCount() const { return usualCellCount_; }
    /// The number of rows that this separator splits alike, or 0 if it leaves most rows whole.
    [[nodiscard]] std::size_t agreement() const { return agreement_; }
    /// The index of the first row that is not a title, a note or a row of group names. There must be rows.
    [[nodiscard]] std::size_t firstOfTable() const;
    /// Whether an empty row comes next.
    [[nodiscard]] bool isFollowedByGap(std::size_t index) const;

private:
    [[nodiscard]] bool isAboveTable(std::size_t index) const;

    char separator_;
    std::vector<SampledRow> rows_;
    std::size_t usualCellCount_ = 0;
    std::size_t usualSpan_ = 0;
    std::size_t agreement_ = 0;
};

[[nodiscard]] bool isNumberCell(const std::string& cell);

} // namespace dlpa::grounder
