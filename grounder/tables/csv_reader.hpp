#pragma once

#include "grounder/tables/table_row.hpp"

#include <optional>

namespace dlpa::grounder {

/// What stands between the cells of a row.
struct Separator {
    enum class Kind : std::uint8_t {
        Character,  ///< as in RFC 4180
        Bars,       ///< as in Markdown and psql
        Blanks,     ///< any number of them
        WideBlanks, ///< two or more, or a tab, so that a cell can have several words
    };
    /// Decoded text does not have this character, so each line is one cell.
    static constexpr char none = '\r';

    char character = ',';
    Kind kind = Kind::Character;

    /// Then an empty cell does not show.
    [[nodiscard]] bool isBlank() const { return character == ' ' && kind != Kind::Character; }
    /// Such as "commas".
    [[nodiscard]] std::string name() const;
};

struct CsvRow : TableRow {
    /// The position of the first cell whose quotes do not pair up.
    std::optional<std::size_t> misquoted;
    bool followsGap = false;  ///< an empty row
    bool followsRule = false; ///< a line such as ----+----
};

/// Splits decoded text into rows and cells as RFC 4180 does. Spaces may surround the quotes of a cell, and a quote in
/// the middle of a cell without them is an ordinary character.
class CsvReader {
public:
    CsvReader(std::string_view text, std::uint32_t file, Separator separator)
        : text_{text}, file_{file}, separator_{separator} {}

    /// Passes over rows without content, and over the rules of a table with bars or blanks. Returns false at the end.
    /// The cells last until the next call.
    bool read(CsvRow& row);
    /// Passes over the rows up to this number.
    void skipTo(std::size_t number);

    [[nodiscard]] Separator separator() const { return separator_; }
    [[nodiscard]] std::size_t bytesLeft() const { return text_.size() - std::min(offset_, text_.size()); }

private:
    void readRow(CsvRow& row);
    void readSeparatedCells(CsvRow& row);
    void readSpacedCells(CsvRow& row);
    bool skipRule();
    std::string_view readPlain();
    std::optional<std::string_view> readQuoted();
    [[nodiscard]] std::size_t afterSpaces(std::size_t offset) const;
    [[nodiscard]] bool endsCell(std::size_t offset) const {
        return offset == text_.size() || text_[offset] == separator_.character || text_[offset] == '\n';
    }
    [[nodiscard]] bool isBlankAt(std::size_t offset) const {
        return offset < text_.size() && (text_[offset] == ' ' || text_[offset] == '\t');
    }
    [[nodiscard]] bool endsSpacedCell(std::size_t offset) const;

    std::string_view text_;
    std::uint32_t file_;
    Separator separator_;
    std::size_t offset_ = 0;
    std::size_t rowNumber_ = 0;
    std::size_t rowsSinceGap_ = 0;
    std::deque<std::string> unescaped_; ///< the cells of this row that had doubled quotes
};

[[nodiscard]] bool isFilled(const Cell& cell);

} // namespace dlpa::grounder
