#include "grounder/tables/csv_layout.hpp"

#include "common/base/formatted.hpp"
#include "grounder/tables/amount.hpp"
#include "grounder/tables/csv_doubts.hpp"
#include "grounder/tables/csv_names.hpp"
#include "grounder/tables/csv_separators.hpp"
#include "grounder/tables/wording.hpp"

#include <fmt/ranges.h>

namespace dlpa::grounder {
namespace {

using ListedColumns = std::span<const ListedColumn>;

std::ptrdiff_t namesIn(const SampledRow& row, ListedColumns columns) {
    return std::ranges::count_if(columns, [&](const ListedColumn& column) { return !column.namesakesIn(row).empty(); });
}

/// Whether the row has the names. A number such as #1 can stand among them for a column that has none.
bool isHeaderFor(const SampledRow& row, ListedColumns columns) {
    const auto isFound = [&](const ListedColumn& column) {
        return column.numberedPosition() || !column.namesakesIn(row).empty();
    };
    return std::ranges::all_of(columns, isFound) && namesIn(row, columns) > 0;
}

/// Any title has words, but they name columns only if the rows below have as many.
bool headsSpacedRows(SampledRows rows, const CsvSample& sample) {
    const std::size_t count = rows.front().cells.size();
    return (count == sample.usualCellCount() || rows.front().followsGap) &&
           holdsForMost(untilGap(rows), [&](const SampledRow& row) { return row.cells.size() == count; });
}

/// The rows from the header on, or none. A title can be the name of a column too, so the rows above the table come
/// last.
SampledRows fromHeader(const CsvSample& sample, ListedColumns columns) {
    const SampledRows rows = sample.rows();
    for (std::size_t step = 0; step < rows.size(); ++step) {
        const SampledRows rest = rows.subspan((sample.above().size() + step) % rows.size());
        if (isHeaderFor(rest.front(), columns) && (!sample.separator().isBlank() || headsSpacedRows(rest, sample))) {
            return rest;
        }
    }
    return {};
}

/// The cell before the bar that opens each row of a Markdown table is no column.
std::size_t marginOf(const CsvSample& sample) {
    const auto isFramed = [](const SampledRow& row) { return row.cells.size() == 1 || row.cells.front().empty(); };
    return sample.separator().kind == Separator::Kind::Bars && sample.usualCellCount() > 1 &&
                   std::ranges::all_of(sample.table(), isFramed)
               ? 1
               : 0;
}

/// Whether the rows are one number each, and some of them have a comma.
bool areDecimals(SampledRows lines) {
    const auto isNumber = [](const SampledRow& line) {
        const std::string_view text = line.firstFilled();
        return readAmount(text, 0) || isNumberCell(text) || standsForNoValue(text) || isMarkedAsNote(text);
    };
    const auto hasComma = [](const SampledRow& line) {
        return line.firstFilled().find(',') != std::string_view::npos && !isMarkedAsNote(line.firstFilled());
    };
    lines = untilGap(lines);
    return std::ranges::all_of(lines, isNumber) && std::ranges::any_of(lines, hasComma);
}

/// The columns between two without a name in which all chosen ones are, if there are named ones beyond.
std::optional<CsvLayout::Side> sideOf(const CsvLayout& layout) {
    const auto [least, greatest] = std::ranges::minmax(layout.columns, {}, &Column::position);
    const auto isNamed = [](const std::string& name) { return !name.empty(); };
    const auto first = layout.header.begin();
    const auto end =
        std::find_if_not(first + static_cast<std::ptrdiff_t>(least.position), layout.header.end(), isNamed);
    const auto begin = std::find_if_not(std::reverse_iterator{end}, layout.header.rend(), isNamed).base();
    const CsvLayout::Side side{static_cast<std::size_t>(begin - first), static_cast<std::size_t>(end - first)};
    const bool hasNeighbour = std::any_of(first, begin, isNamed) || std::any_of(end, layout.header.end(), isNamed);
    // Where the endings deal with a row of empty cells, it may be data.
    const bool mayBeEmpty = std::ranges::any_of(layout.columns, &Column::isOptional) ||
                            std::ranges::all_of(layout.columns, &Column::isText);
    return hasNeighbour && !mayBeEmpty && greatest.position < side.end ? std::optional{side} : std::nullopt;
}

class LayoutFinder {
public:
    LayoutFinder(std::uint32_t file, Program& program) : file_{file}, program_{program}, separators_{file, program} {}

    [[nodiscard]] CsvLayout byName(ListedColumns columns) const {
        if (const SampledRows lines = fromHeader(separators_.whole(), columns);
            !lines.empty() && areDecimals(lines.subspan(1))) {
            return under(lines, separators_.whole(), columns);
        }
        const std::vector<const CsvSample*> samples = separators_.candidates();
        for (const CsvSample* sample : samples) {
            if (const SampledRows rows = fromHeader(*sample, columns); !rows.empty()) {
                warnOfSplitName(rows, *sample, columns);
                return under(rows, *sample, columns);
            }
        }
        if (const std::optional<CsvSample> later = laterTable(samples.front()->separator(), columns)) {
            return under(later->rows(), *later, columns);
        }

        const CsvSample* closest = std::ranges::max(
            samples, {}, [&](const CsvSample* sample) { return namesIn(sample->table().front(), columns); });
        return under(closest->table(), *closest, columns); // names what it lacks
    }

    /// Whether names such as #1 are in the header, and not just the first of a column of ranks.
    [[nodiscard]] bool hasNumbersAsNames(ListedColumns columns) const {
        const SampledRows table = separators_.candidates().front()->table();
        return std::ranges::all_of(columns, [&](const ListedColumn& column) {
            const std::vector<Column> found = column.namesakesIn(table.front());
            return !found.empty() && table.size() > 1 && !table[1].cell(found.front().position).starts_with('#');
        });
    }

    [[nodiscard]] CsvLayout byNumber(ListedColumns columns) const {
        const auto positionOf = [](const ListedColumn& column) { return column.numberedPosition().value_or(0); };
        const CsvSample& sample = separators_.choose(positionOf(std::ranges::max(columns, {}, positionOf)) + 1);
        const SampledRows rows = sample.isRuled() ? sample.table().subspan(1) : withoutComments(sample);
        CsvLayout layout = startingAt(rows.front().number, sample, sample.usualCellCount());
        for (const ListedColumn& column : columns) {
            layout.columns.push_back(numbered(column, sample, rows.front(), layout.width));
        }
        if (columns.size() == 1 && layout.columns.front().decimals > 0 && layout.columns.front().position == 0 &&
            sample.separator().character == ',' && layout.width == 2 && areDecimals(separators_.whole().rows())) {
            warn(rows.front(), "the comma is taken as the separator, but it may be a decimal comma",
                 "if it is, add a first line sep=;");
        }
        return layout;
    }

    [[nodiscard]] CsvLayout byShape() const {
        const CsvSample& sample = separators_.choose();
        separators_.warnOfRival(sample);
        rejectDecimalCommas(sample);
        const SampledRow& top = sample.table().front();
        const bool isHeader = sample.isRuled() || looksLikeHeader(sample);
        CsvLayout layout = startingAt(top.number + (isHeader ? 1 : 0), sample, top.cells.size());
        for (std::size_t position = 0; position < top.cells.size(); ++position) {
            if (!top.cells[position].empty() || (isHeader && labelsRows(sample.table(), position))) {
                layout.columns.push_back({isHeader ? top.cells[position] : "", position});
            } else {
                layout.unnamed.push_back(position);
            }
        }
        if (isHeader) {
            layout.header = top.cells;
        }
        warnOfDoubtfulShape(sample, program_);
        return layout;
    }

private:
    [[noreturn]] void fail(Location place, std::string message, std::string_view hint) const {
        throw program_.files.error({place, std::move(message), std::string{hint}});
    }

    void warn(const SampledRow& row, std::string_view remark, std::string_view hint) const {
        program_.warnings.warn(Warning::Table, row.location, [&] {
            return std::pair{formatted("row {}: {}", row.number, remark), std::string{hint}};
        });
    }

    static CsvLayout startingAt(std::size_t number, const CsvSample& sample, std::size_t width) {
        return {sample.separator(), number - 1, width, sample.separator().isBlank() || sample.isRuled()};
    }

    /// Without the comments above them. "#,35" is data.
    static SampledRows withoutComments(const CsvSample& sample) {
        const SampledRows rows = sample.rows();
        const auto first = std::ranges::find_if_not(rows, [&](const SampledRow& row) {
            const bool hasOnlyText = row.filled == 1 || (!row.hasNumber() && row.firstFilled().size() > 2);
            return isComment(row.firstFilled()) && sample.usualCellCount() > 1 &&
                   (hasOnlyText || sample.separator().isBlank());
        });
        return first == rows.end() ? rows : SampledRows{first, rows.end()};
    }

    /// Spreadsheets, pandas and R leave the first columns without a name if they label the rows.
    static bool labelsRows(SampledRows table, std::size_t position) {
        const SampledRow& header = table.front();
        return position < header.extent - header.span && table.size() > 1 &&
               holdsForMost(untilGap(table.subspan(1)),
                            [&](const SampledRow& row) { return !row.cell(position).empty(); });
    }

    /// A table beyond the sample, which starts just after an empty row or a title.
    [[nodiscard]] std::optional<CsvSample> laterTable(Separator separator, ListedColumns columns) const {
        const CsvReader start{program_.files[file_].text, file_, separator};
        CsvReader reader = start;
        bool mayStart = false;
        for (CsvRow row; reader.read(row);) {
            if ((mayStart || row.followsGap) && isHeaderFor(SampledRow{row}, columns) && row.number > CsvSample::size) {
                CsvReader atHeader = start;
                atHeader.skipTo(row.number - 1);
                return CsvSample{atHeader};
            }
            mayStart = (mayStart || row.followsGap) && std::ranges::count_if(row.cells, isFilled) == 1;
        }
        return std::nullopt;
    }

    /// "name" is in "full name" too.
    void warnOfSplitName(SampledRows rows, const CsvSample& sample, ListedColumns columns) const {
        if (columns.size() == 1 && sample.separator().kind == Separator::Kind::Blanks &&
            &sample != separators_.candidates().front() && !startsWithNameOverNumbers(rows)) {
            warn(rows.front(), "blanks are taken as the separator, but this may be the name of one column",
                 "if it is, give its whole name");
        }
    }

    [[nodiscard]] Column numbered(const ListedColumn& listed, const CsvSample& sample, const SampledRow& row,
                                  std::size_t width) const {
        const std::size_t margin = marginOf(sample);
        const std::size_t count = margin > 0 ? sample.table().front().extent - margin : width;
        Column column = listed.plain();
        column.position = listed.numberedPosition().value_or(0);
        if (column.position >= std::min(count, width - margin)) {
            fail(row.location, formatted("there is no column {}, since the table has {}", column.name, count),
                 "columns count from #1");
        }
        column.position += margin;
        column.name.clear();
        return column;
    }

    [[nodiscard]] CsvLayout under(SampledRows rows, const CsvSample& sample, ListedColumns columns) const {
        const SampledRow& header = rows.front();
        CsvLayout layout = startingAt(header.number + 1, sample, header.cells.size());
        layout.header = header.cells;
        layout.isChosenByName = true;
        for (const ListedColumn& listed : columns) {
            std::vector<Column> found = listed.namesakesIn(header);
            if (found.empty() && listed.numberedPosition()) {
                found.push_back(numbered(listed, sample, header, layout.width));
            }
            const std::string name = printable(listed.plain().name);
            if (found.empty()) {
                fail(header.location, formatted("row {}: the header has no column '{}'", header.number, name),
                     formatted("its columns are {}", printable(formatted("{}", fmt::join(header.cells, ", ")))));
            }
            if (found.size() > 1) {
                const std::size_t second = found[1].position + 1 - marginOf(sample);
                fail(header.location,
                     formatted("row {}: columns {} and {} are both called '{}'", header.number,
                               found[0].position + 1 - marginOf(sample), second, name),
                     formatted("rename one of them, or give its number beside other names, as in #{}", second));
            }
            layout.columns.push_back(found.front());
        }
        layout.side = sideOf(layout);
        return layout;
    }

    /// One name over numbers with a comma can be one column, or a title over two.
    void rejectDecimalCommas(const CsvSample& sample) const {
        const SampledRows lines = separators_.whole().table();
        if (sample.separator().character == ',' && !lines.front().hasNumber() && areDecimals(lines.subspan(1)) &&
            lines.front().firstFilled().find(',') == std::string_view::npos &&
            !isComment(lines.front().firstFilled())) {
            const auto isSplit = [&](const SampledRow& row) {
                return row.number > lines.front().number && row.cells.size() > 1;
            };
            if (const auto row = std::ranges::find_if(sample.rows(), isSplit); row != sample.rows().end()) {
                fail(row->location,
                     formatted("row {}: this is a number with a decimal comma under a header, or else the comma is the "
                               "separator and row {} a title",
                               row->number, lines.front().number),
                     formatted("ask for the column '{}*100' to scale decimals, or delete the title",
                               printable(lines.front().firstFilled())));
            }
        }
    }

    /// Names are a header and numbers are data. A mixture can be either: "ann,31" and "name,2024". So can numbers under
    /// a title, which may be years.
    [[nodiscard]] bool looksLikeHeader(const CsvSample& sample) const {
        const SampledRow& row = sample.table().front();
        const bool hasTitle = !std::ranges::all_of(sample.above(), isComment, &SampledRow::firstFilled);
        if (row.hasNumber() && (!row.hasOnlyNumbers() || hasTitle)) {
            const auto position = std::ranges::find_if(row.cells, isNumberCell) - row.cells.begin();
            fail(row.location,
                 describeCell(row.number, position) + ": this is a number, so it is not clear which row is the header",
                 hintToNameColumns);
        }
        return !row.hasNumber();
    }

    std::uint32_t file_;
    Program& program_;
    CsvSeparators separators_;
};

} // namespace

CsvLayout findLayout(std::uint32_t file, std::string_view selection, Program& program) {
    const LayoutFinder finder{file, program};
    const std::vector<ListedColumn> columns = listedColumns(selection);
    if (columns.empty()) {
        return finder.byShape();
    }
    const auto isNumbered = [](const ListedColumn& column) { return column.numberedPosition().has_value(); };
    const bool byNumber = std::ranges::all_of(columns, isNumbered) && !finder.hasNumbersAsNames(columns);
    return byNumber ? finder.byNumber(columns) : finder.byName(columns);
}

} // namespace dlpa::grounder
