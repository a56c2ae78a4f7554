#pragma once

#include "common/symbol.hpp"

#include <filesystem>

namespace dlpa::solver {

/// A CSV file in the making, in the form that --csv reads back.
class CsvTable {
public:
    CsvTable(std::filesystem::path path, const std::vector<std::string>& columns, bool numbersAnswers);

    /// Throws Failure if writing would destroy a table that is not an earlier one of ours, such as the input.
    void ensureReplaceable() const;

    /// `cells` are joined already.
    void add(std::uint64_t answer, std::string_view cells);
    void clear() { rows_.clear(); }
    /// The file is replaced only when the new one is complete.
    void write() const;

private:
    std::filesystem::path path_;
    bool numbersAnswers_;
    std::string header_;
    std::string rows_;
};

/// The names arg1, arg2 and so on.
[[nodiscard]] std::vector<std::string> argumentColumns(std::size_t arity);

/// Appends the values as cells with commas between them. A term that a cell cannot hold becomes a string.
void appendCells(std::span<const Symbol> values, const SymbolTable& symbols, std::string& cells);
void appendTextCell(std::string_view text, std::string& cells);

} // namespace dlpa::solver
