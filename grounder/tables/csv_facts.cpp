#include "grounder/tables/csv_facts.hpp"

#include "common/text/characters.hpp"
#include "common/text/encoding.hpp"
#include "grounder/tables/csv_layout.hpp"
#include "grounder/tables/csv_reader.hpp"
#include "grounder/tables/fact_collector.hpp"

#include <fmt/core.h>

namespace dlpa::grounder {
namespace {

constexpr std::array<std::string_view, 9> wordsForTotal{"total",  "totals", "grand total", "sum",  "summe",
                                                        "gesamt", "totale", "totaal",      "итого"};

/// Checks each row of data as a whole. Its cells are the FactCollector's business.
class RowInspector {
public:
    RowInspector(const CsvLayout& layout, bool encodingIsGuess, Program& program)
        : layout_{layout}, doubtsEncoding_{encodingIsGuess}, program_{program} {}

    /// Pads a short row with empty cells.
    void inspect(CsvRow& row) {
        if (row.misquoted) {
            fail(row, *row.misquoted, "the quote that opens this cell does not close at its end",
                 "put the whole cell in quotes, and double each quote inside it");
        }
        for (std::size_t position = layout_.width; position < row.cells.size(); ++position) {
            if (isFilled(row.cells[position])) {
                fail(row, position, fmt::format("the row has more cells than the table's {}", layout_.width),
                     "if a cell has the separator in it, put that cell in quotes, or name another in a first line: "
                     "sep=;");
            }
        }
        const Location last = row.cells.back().location;
        row.cells.resize(layout_.width, {"", {last.file, last.end, last.end}});
        for (const std::size_t position : layout_.unnamed) {
            if (isFilled(row.cells[position])) {
                fail(row, position, "this column has no name, yet it has content",
                     "give it a name in the header, or name the columns that you need, as in FILE:name,age");
            }
        }
        if (doubtsEncoding_) {
            warnOfEncoding(row);
        }
        warnOfRepeatedHeader(row);
        lastNumber_ = row.number;
        lastLabel_ = row.cells.front().location;
    }

    /// Only the last row is suspect, and only under several others.
    void warnOfTotals() {
        if (lastNumber_ <= layout_.rowsAbove + 2) {
            return;
        }
        std::string label = folded(program_.files.text(lastLabel_));
        std::erase_if(label, [](char byte) { return byte == '"' || byte == ':'; });
        if (std::ranges::find(wordsForTotal, label) != wordsForTotal.end()) {
            warn(Warning::Table, {lastNumber_, {{label, lastLabel_}}}, 0,
                 "this looks like a row of totals, but it is read as data", "delete the row unless it is data");
        }
    }

private:
    [[nodiscard]] std::string about(const TableRow& row, std::size_t position, std::string_view remark) const {
        const std::string name = position < layout_.header.size() ? layout_.header[position] : "";
        return fmt::format("{}: {}", describeCell(row.number, position, name), remark);
    }

    [[noreturn]] void fail(const TableRow& row, std::size_t position, std::string_view remark, const char* hint) const {
        throw program_.files.error({row.cells[position].location, about(row, position, remark), hint});
    }

    void warn(Warning kind, const TableRow& row, std::size_t position, std::string_view remark, const char* hint) {
        program_.warnings.warn(kind, row.cells[position].location, [&] {
            return std::pair{about(row, position, remark), hint};
        });
    }

    void warnOfEncoding(const TableRow& row) {
        for (const Column& column : layout_.columns) {
            const std::string_view text = trimmed(row.cells[column.position].text);
            if (!std::ranges::all_of(text, isAscii) && std::exchange(doubtsEncoding_, false)) {
                warn(
                    Warning::Encoding, row, column.position,
                    fmt::format("the file is not UTF-8 and is read as Windows-1252, which gives '{}'", printable(text)),
                    "if that is wrong, save the file as UTF-8");
            }
        }
    }

    void warnOfRepeatedHeader(const TableRow& row) {
        const auto matches = [](const Cell& cell, const std::string& name) { return cell.text == name; };
        if (!headerHasRecurred_ && std::ranges::equal(row.cells, layout_.header, matches)) {
            headerHasRecurred_ = true;
            warn(Warning::Table, row, 0, "this row repeats the header, but it is read as data",
                 "delete it, or give each part its own --csv with the same predicate");
        }
    }

    const CsvLayout& layout_;
    bool doubtsEncoding_;
    bool headerHasRecurred_ = false;
    std::size_t lastNumber_ = 0;
    Location lastLabel_;
    Program& program_;
};

} // namespace

void addCsvFacts(const Table& table, Program& program) {
    const std::string name = table.request.path == "-" ? "<stdin>" : table.request.path;
    DecodedText decoded = decodeText(name, table.content);
    const std::uint32_t file = program.files.add({name, std::move(decoded.text)});
    const CsvLayout layout = findLayout(file, table.request.selection, program);

    CsvReader reader{program.files[file].text, file, layout.separator};
    RowInspector inspector{layout, decoded.isGuess, program};
    FactCollector collector{table.request, layout.columns, program};
    for (CsvRow row; reader.read(row);) {
        if (row.number > layout.rowsAbove) {
            inspector.inspect(row);
            collector.add(row);
        }
    }
    inspector.warnOfTotals();
    collector.finish();
}

} // namespace dlpa::grounder
