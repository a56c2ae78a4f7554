#pragma once

#include "grounder/tables/table_row.hpp"

#include <optional>

namespace dlpa::grounder {

struct CsvRow : TableRow {
    /// The position of the first cell whose quotes do not pair up.
    std::optional<std::size_t> misquoted;
};

/// Splits decoded text into rows and cells as RFC 4180 does. Spaces may surround the quotes of a cell, and a quote in
/// the middle of a cell without them is an ordinary character.
class CsvReader {
public:
    CsvReader(std::string_view text, std::uint32_t file, char separator)
        : text_{text}, file_{file}, separator_{separator} {}

    /// Passes over rows without content. Returns false at the end. The cells last until the next call.
    bool read(CsvRow& row);

private:
    void readRow(CsvRow& row);
    std::string_view readPlain();
    std::optional<std::string_view> readQuoted();
    [[nodiscard]] std::size_t afterSpaces(std::size_t offset) const;
    [[nodiscard]] bool endsCell(std::size_t offset) const {
        return offset == text_.size() || text_[offset] == separator_ || text_[offset] == '\n';
    }

    std::string_view text_;
    std::uint32_t file_;
    char separator_;
    std::size_t offset_ = 0;
    std::size_t rowNumber_ = 0;
    std::deque<std::string> unescaped_; ///< the cells of this row that had doubled quotes
};

[[nodiscard]] bool isFilled(const Cell& cell);

} // namespace dlpa::grounder
