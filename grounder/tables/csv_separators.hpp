#pragma once

#include "grounder/syntax/program.hpp"
#include "grounder/tables/csv_sample.hpp"

namespace dlpa::grounder {

/// The ways to split the rows of a file, and which of them to believe.
///
/// Commas, semicolons and tabs are seldom in a cell without quotes, so splitting the rows evenly is enough for them.
/// Bars and blanks often are, and need more evidence. Where that is lacking, the rows stay whole, with a warning.
class CsvSeparators {
public:
    /// Throws Failure if the file is empty.
    CsvSeparators(std::uint32_t file, Program& program);

    /// For a file of at least this many columns. Throws Failure if two separators fit equally well.
    [[nodiscard]] const CsvSample& choose(std::size_t columns = 1) const;
    /// All that the names of columns could confirm, the likeliest first.
    [[nodiscard]] std::vector<const CsvSample*> candidates() const;
    /// With each line as one cell.
    [[nodiscard]] const CsvSample& whole() const { return whole_; }
    /// If another separator than the chosen one could be meant.
    void warnOfRival(const CsvSample& chosen) const;

private:
    [[nodiscard]] const CsvSample* evident() const;
    [[nodiscard]] bool barsAreEvident() const;
    [[nodiscard]] bool mayReplaceUsual(const CsvSample& spaced) const;
    [[nodiscard]] bool wideBlanksAreEvident() const;
    [[nodiscard]] bool blanksAreEvident() const;
    [[nodiscard]] bool blanksArePlausible() const;
    [[nodiscard]] std::optional<Separator> rivalOf(const CsvSample& chosen) const;

    Program& program_;
    std::optional<char> declared_;
    bool isSettled_ = false;       ///< on one of the usual separators
    std::vector<CsvSample> usual_; ///< the declared one, or commas, semicolons and tabs with the likeliest first
    CsvSample bars_;
    CsvSample wideBlanks_;
    CsvSample blanks_;
    CsvSample whole_;
};

} // namespace dlpa::grounder
