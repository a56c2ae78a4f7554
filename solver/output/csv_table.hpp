#pragma once

#include "common/io/output.hpp"
#include "common/term/symbol.hpp"

#include <array>

namespace dlpa::solver {

inline constexpr std::string_view answerColumn = "answer";

/// A CSV file in the making, in the form that --csv reads back.
class CsvTable {
public:
    CsvTable(const std::vector<std::string>& columns, bool numbersAnswers);

    /// `cells` are joined already.
    void add(std::uint64_t answer, std::string_view cells);
    void clear() { rows_.clear(); }

    [[nodiscard]] bool hasNamedColumns() const { return hasNamedColumns_; }
    void write(Output& output) const;
    /// Of the bytes that it writes.
    [[nodiscard]] std::uint64_t checksum() const;

private:
    [[nodiscard]] std::array<std::string_view, 3> parts() const;

    bool hasNamedColumns_;
    bool numbersAnswers_;
    std::string header_;
    std::string rows_;
};

/// The names arg1, arg2 and so on. Positions count from 0.
[[nodiscard]] std::string argumentColumn(std::size_t position);
[[nodiscard]] std::vector<std::string> argumentColumns(std::size_t arity);

/// Appends the values as cells with commas between them. A term that a cell cannot hold becomes a string.
void appendCells(std::span<const Symbol> values, const SymbolTable& symbols, std::string& cells);
void appendTextCell(std::string_view text, std::string& cells);

} // namespace dlpa::solver
