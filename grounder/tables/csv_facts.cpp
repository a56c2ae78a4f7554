#include "grounder/tables/csv_facts.hpp"

#include "common/base/formatted.hpp"
#include "common/text/characters.hpp"
#include "common/unicode/encoding.hpp"
#include "grounder/tables/csv_doubts.hpp"
#include "grounder/tables/csv_drawing.hpp"
#include "grounder/tables/csv_end.hpp"
#include "grounder/tables/fact_collector.hpp"
#include "grounder/tables/wording.hpp"

namespace dlpa::grounder {
namespace {

/// Checks each row of data as a whole. Its cells are the FactCollector's business.
class RowInspector {
public:
    RowInspector(const CsvLayout& layout, bool encodingIsGuess, Program& program)
        : layout_{layout}, doubtsEncoding_{encodingIsGuess}, program_{program} {
        const bool hasMargin = layout.width > 1 && !layout.header.empty() && layout.header.front().empty();
        labelPosition_ = hasMargin && layout.separator.kind == Separator::Kind::Bars ? 1 : 0;
    }

    /// Pads a short row with empty cells.
    void inspect(CsvRow& row) {
        if (row.misquoted) {
            fail(row, *row.misquoted, "the quote that opens this cell does not close at its end",
                 "put the whole cell in quotes, and double each quote inside it");
        }
        if (row.cells.size() != layout_.width) {
            fitToWidth(row);
        }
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
        ++rowCount_;
        lastNumber_ = row.number;
        lastLabel_ = row.cells[labelPosition_].location;
    }

    /// Whether the row belongs only to a longer table beside this one.
    bool isBeyondSide(const CsvRow& row) {
        if (!layout_.side) {
            return false;
        }
        const auto [begin, end] = *layout_.side;
        const std::span cells = std::span{row.cells}.subspan(begin, end - begin);
        if (std::ranges::none_of(cells, isFilled)) {
            sideHasEnded_ = true;
        } else if (sideHasEnded_) {
            fail(row, begin, "these columns go on after a row in which they are empty, beside another table",
                 "put each table into a file of its own, or fill in the row above");
        }
        return sideHasEnded_;
    }

    /// Only the last row is suspect, and only under several others.
    void warnOfTotals() {
        if (rowCount_ > 2 && isLabelOfTotals(program_.files.text(lastLabel_))) {
            warn(Warning::Table, {lastNumber_, std::vector<Cell>(layout_.width, {"", lastLabel_})}, labelPosition_,
                 "this looks like a row of totals, but it is read as data", "delete the row unless it is data");
        }
    }

private:
    [[nodiscard]] std::string about(const TableRow& row, std::size_t position, std::string_view remark) const {
        const std::string name = position < layout_.header.size() ? layout_.header[position] : "";
        return formatted("{}: {}", describeCell(row.number, position, name), remark);
    }

    [[noreturn]] void fail(const TableRow& row, std::size_t position, std::string_view remark, const char* hint) const {
        throw program_.files.error({row.cells[position].location, about(row, position, remark), hint});
    }

    void warn(Warning kind, const TableRow& row, std::size_t position, std::string_view remark, const char* hint) {
        program_.warnings.warn(kind, row.cells[position].location, [&] {
            return std::pair{about(row, position, remark), hint};
        });
    }

    void fitToWidth(CsvRow& row) const {
        if (layout_.needsAllCells) {
            fail(row, std::min(layout_.width, row.cells.size() - 1),
                 formatted("with {} as the separator, this row has {} cells and the table {}", layout_.separator.name(),
                           row.cells.size(), layout_.width),
                 "put a cell that has the separator in it in quotes, write \"\" for an empty one, and delete notes");
        }
        for (std::size_t position = layout_.width; position < row.cells.size(); ++position) {
            if (isFilled(row.cells[position])) {
                fail(row, position, formatted("the row has more cells than the table's {}", layout_.width),
                     rowCount_ == 0 && row.cells.size() == layout_.header.size() + 1
                         ? "if the header lacks a name for the first column, add one; if a cell has the separator in "
                           "it, "
                           "put that cell in quotes"
                         : "if a cell has the separator in it, put that cell in quotes, or name another in a first "
                           "line: "
                           "sep=;. Put an empty row before a second table");
            }
        }
        const Location last = row.cells.back().location;
        row.cells.resize(layout_.width, {"", {last.file, last.end, last.end}});
    }

    void warnOfEncoding(const TableRow& row) {
        for (const Column& column : layout_.columns) {
            const std::string_view text = trimmed(row.cells[column.position].text);
            if (!std::ranges::all_of(text, isAscii) && std::exchange(doubtsEncoding_, false)) {
                warn(Warning::Encoding, row, column.position,
                     formatted("the file is not UTF-8 and is read as Windows-1252, which gives '{}'", printable(text)),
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
    bool sideHasEnded_ = false;
    std::size_t rowCount_ = 0;
    std::size_t labelPosition_ = 0; ///< where a row of totals says so
    std::size_t lastNumber_ = 0;
    Location lastLabel_;
    Program& program_;
};

} // namespace

void addCsvFacts(const Table& table, Program& program) {
    const std::string name = table.request.path == "-" ? "<stdin>" : table.request.path;
    DecodedText decoded = decodeText(name, table.content);
    const std::uint32_t file = program.files.add({name, withPlainDrawing(std::move(decoded.text))});
    const CsvLayout layout = findLayout(file, table.request.selection, program);

    CsvReader reader{program.files[file].text, file, layout.separator};
    reader.skipTo(layout.rowsAbove);
    const std::vector<SampledRow> firstRows = sampleRows(reader, CsvSample::size);
    if (!layout.header.empty()) {
        warnOfSecondHeaderRow(firstRows, program);
    }
    CsvEnd end{layout, untilGap(firstRows), program};
    RowInspector inspector{layout, decoded.isGuess, program};
    FactCollector collector{table.request, layout.columns, program};
    for (CsvRow row; reader.read(row) && !end.isAt(row, reader);) {
        inspector.inspect(row);
        if (!inspector.isBeyondSide(row)) {
            collector.add(row);
        }
    }
    inspector.warnOfTotals();
    collector.finish();
}

} // namespace dlpa::grounder
