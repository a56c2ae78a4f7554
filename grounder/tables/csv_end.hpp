#pragma once

#include "grounder/tables/csv_layout.hpp"
#include "grounder/tables/csv_sample.hpp"

namespace dlpa::grounder {

/// Finds where the data end: at the notes below them, or where another table starts.
/// What may be either data or not is read as data, with a warning.
class CsvEnd {
public:
    /// `start` is the first rows of the data, up to an empty one.
    CsvEnd(const CsvLayout& layout, SampledRows start, Program& program);

    /// Gets each row in turn, just after the reader has given it. Throws Failure at a second table, unless the names
    /// of the columns say which one is meant.
    [[nodiscard]] bool isAt(const CsvRow& row, const CsvReader& reader) {
        const bool isBreak = row.followsGap || (row.cells.size() == 1 && extent_ > 1);
        const bool isSuspect = (isBreak && breaks_++ < mostBreaks) || reader.bytesLeft() < longestNotes;
        return isSuspect && examine(row, reader);
    }

private:
    enum class Verdict : std::uint8_t { No, Perhaps, Yes };

    /// With more empty or short rows than this, they are just how the data are written.
    static constexpr std::size_t mostBreaks = 200;
    static constexpr std::size_t longestNotes = 2048;

    bool examine(const CsvRow& row, const CsvReader& reader);
    [[nodiscard]] Verdict startsTable(SampledRows rows, bool hasTitle) const;
    [[nodiscard]] bool areNotes(SampledRows rows) const;
    [[nodiscard]] std::size_t signsOfHeader(SampledRows rows) const;
    [[nodiscard]] bool mayBeNote(SampledRows rows, bool reachesEnd) const;
    [[nodiscard]] bool sharesValue(const SampledRow& row) const;
    void warn(const SampledRow& row, std::string_view remark, std::string_view hint);

    const CsvLayout& layout_;
    Program& program_;
    SampledRows start_;
    std::size_t extent_ = 0; ///< of the widest among those rows and the header
    std::size_t breaks_ = 0;
    bool hasWarned_ = false;
};

} // namespace dlpa::grounder
