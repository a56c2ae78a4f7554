#include "solver/output/csv_table.hpp"

#include "common/failure.hpp"
#include "common/io/input.hpp"
#include "common/io/output.hpp"
#include "common/table/cell.hpp"
#include "common/text/characters.hpp"
#include "common/text/encoding.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace dlpa::solver {
namespace {

/// Readers that guess the separator must not find another.
bool needsQuotes(char byte) {
    return byte == ',' || byte == ';' || byte == '"' || static_cast<unsigned char>(byte) < ' ';
}

} // namespace

CsvTable::CsvTable(std::filesystem::path path, const std::vector<std::string>& columns, bool numbersAnswers)
    : path_{std::move(path)}, numbersAnswers_{numbersAnswers}, header_{numbersAnswers ? "answer," : ""} {
    for (const std::string& column : columns) {
        // The names of a query's variables come from the ground file, and so can be anything.
        if (std::ranges::all_of(column, isNameCharacter)) {
            header_ += column;
        } else {
            appendTextCell(column, header_);
        }
        header_ += &column == &columns.back() ? '\n' : ',';
    }
}

void CsvTable::ensureReplaceable() const {
    if (std::error_code missing; !std::filesystem::exists(path_, missing)) {
        return;
    }
    // The header may have been through a spreadsheet, and have other separators now.
    const bool isFile = std::filesystem::is_regular_file(path_);
    std::string start = isFile ? std::string{Input{path_}.peek(32)} : "";
    std::erase_if(start, [](char byte) { return !isNameCharacter(byte); });
    if (!start.starts_with("arg1") && !start.starts_with("answerarg1")) {
        throw Failure{path_.string(), "this file is not a table that --csv-dir wrote, so it is not replaced",
                      "choose another folder, or move the file away"};
    }
}

void CsvTable::add(std::uint64_t answer, std::string_view cells) {
    if (numbersAnswers_) {
        rows_.append(std::to_string(answer)) += ',';
    }
    rows_.append(cells) += '\n';
}

void CsvTable::write() const {
    FileOutput output{path_};
    // Without the mark Excel assumes a code page. Other readers trip over it, so plain ASCII goes without.
    output.write(std::ranges::all_of(rows_, isAscii) ? "" : byteOrderMark);
    output.write(header_);
    output.write(rows_);
    output.commit();
}

std::vector<std::string> argumentColumns(std::size_t arity) {
    std::vector<std::string> columns;
    while (columns.size() < arity) {
        columns.push_back(fmt::format("arg{}", columns.size() + 1));
    }
    return columns;
}

void appendTextCell(std::string_view text, std::string& cells) {
    const std::string cell = cellOfString(text);
    if (std::ranges::none_of(cell, needsQuotes)) {
        cells += cell;
        return;
    }
    cells += '"';
    for (const char byte : cell) {
        cells.append(byte == '"' ? 2 : 1, byte);
    }
    cells += '"';
}

void appendCells(std::span<const Symbol> values, const SymbolTable& symbols, std::string& cells) {
    for (const Symbol& value : values) {
        cells += &value == values.data() ? "" : ",";
        const SymbolKind kind = symbols.kind(value);
        if (kind == SymbolKind::Number || (kind == SymbolKind::Constant && isPlainConstant(symbols.text(value)))) {
            symbols.print(value, cells);
        } else if (kind == SymbolKind::String || kind == SymbolKind::VerbatimString) {
            appendTextCell(symbols.text(value), cells);
        } else {
            appendTextCell(symbols.spelling(value), cells);
        }
    }
}

} // namespace dlpa::solver
