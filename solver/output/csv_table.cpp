#include "solver/output/csv_table.hpp"

#include "common/base/checksum.hpp"
#include "common/base/formatted.hpp"
#include "common/table/cell.hpp"
#include "common/text/characters.hpp"
#include "common/unicode/encoding.hpp"

#include <algorithm>

namespace dlpa::solver {
namespace {

/// Readers that guess the separator must not find another.
bool needsQuotes(char byte) {
    return byte == ',' || byte == ';' || byte == '"' || static_cast<unsigned char>(byte) < ' ';
}

void appendQuoted(std::string_view cell, std::string& cells) {
    cells += '"';
    for (const char byte : cell) {
        cells.append(byte == '"' ? 2 : 1, byte);
    }
    cells += '"';
}

} // namespace

CsvTable::CsvTable(const std::vector<std::string>& columns, bool numbersAnswers)
    : hasNamedColumns_{columns != argumentColumns(columns.size())}, numbersAnswers_{numbersAnswers} {
    if (numbersAnswers) {
        header_.append(answerColumn) += ',';
    }
    for (const std::string& column : columns) {
        // In quotes, no blank or bar in a name can pass for a separator.
        if (std::ranges::all_of(column, isNameCharacter)) {
            header_ += column;
        } else {
            appendQuoted(cellOfString(column), header_);
        }
        header_ += &column == &columns.back() ? '\n' : ',';
    }
}

void CsvTable::add(std::uint64_t answer, std::string_view cells) {
    if (numbersAnswers_) {
        rows_.append(std::to_string(answer)) += ',';
    }
    rows_.append(cells) += '\n';
}

std::array<std::string_view, 3> CsvTable::parts() const {
    // Without the mark Excel assumes a code page. Other readers trip over it, so plain ASCII goes without.
    const bool isPlain = std::ranges::all_of(header_, isAscii) && std::ranges::all_of(rows_, isAscii);
    return {isPlain ? "" : byteOrderMark, header_, rows_};
}

void CsvTable::write(Output& output) const {
    for (const std::string_view part : parts()) {
        output.write(part);
    }
}

std::uint64_t CsvTable::checksum() const {
    Checksum checksum;
    for (const std::string_view part : parts()) {
        checksum.add(part);
    }
    return checksum.value();
}

std::string argumentColumn(std::size_t position) {
    return formatted("arg{}", position + 1);
}

std::vector<std::string> argumentColumns(std::size_t arity) {
    std::vector<std::string> columns;
    while (columns.size() < arity) {
        columns.push_back(argumentColumn(columns.size()));
    }
    return columns;
}

void appendTextCell(std::string_view text, std::string& cells) {
    const std::string cell = cellOfString(text);
    if (std::ranges::none_of(cell, needsQuotes)) {
        cells += cell;
    } else {
        appendQuoted(cell, cells);
    }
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
