#include "grounder/tables/csv_layout.hpp"

#include "common/text/characters.hpp"
#include "grounder/tables/csv_sample.hpp"

#include <fmt/format.h>

#include <charconv>

namespace dlpa::grounder {
namespace {

using SampledRow = CsvSample::SampledRow;

constexpr std::string_view hintToNameColumns =
    "name the columns, as in FILE:name,age, or number them if there is no header, as in FILE:#1,#2";

/// The list is itself a row of CSV, so that a name with a comma can be quoted.
std::vector<Column> listedColumns(std::string_view selection) {
    std::vector<Column> columns;
    CsvReader reader{selection, 0, ','};
    if (CsvRow row; reader.read(row)) {
        for (const Cell& cell : row.cells) {
            columns.push_back(Column::parse(cell.text));
        }
    }
    return columns;
}

/// Reads a name such as #2.
std::optional<std::size_t> numberedPosition(const Column& column) {
    const std::string_view name = column.name;
    std::size_t number = 0;
    const bool isNumbered =
        name.starts_with('#') && std::from_chars(name.begin() + 1, name.end(), number).ptr == name.end() && number > 0;
    return isNumbered ? std::optional{number - 1} : std::nullopt;
}

/// Those with just this name if there are any, and else those that differ from it in case.
std::vector<std::size_t> positionsOf(const Column& column, const SampledRow& header) {
    std::vector<std::size_t> exact;
    std::vector<std::size_t> alike;
    const std::string wanted = folded(column.name);
    for (std::size_t position = 0; position < header.cells.size(); ++position) {
        // A name such as "Active?" is not told from an ending.
        const std::string name = Column::parse(header.cells[position]).name;
        if (folded(name) == wanted) {
            (name == column.name ? exact : alike).push_back(position);
        }
    }
    return exact.empty() ? alike : exact;
}

class LayoutFinder {
public:
    LayoutFinder(std::uint32_t file, Program& program) : program_{program} {
        const std::string_view text = program.files[file].text;
        // Excel takes the separator from a first line such as "sep=;".
        const std::string_view firstLine = text.substr(0, text.find('\n'));
        const bool isDeclared = firstLine.size() == 5 && firstLine.starts_with("sep=");
        for (const char separator : isDeclared ? firstLine.substr(4) : ",;\t") {
            const CsvSample& sample = samples_.emplace_back(text, file, separator, isDeclared ? 1 : 0);
            if (sample.rows().empty()) {
                throw Failure{program.files[file].name, "the file is empty", "even a table without rows has a header"};
            }
        }
        std::ranges::stable_sort(samples_, std::greater{}, &CsvSample::agreement);
    }

    [[nodiscard]] CsvLayout byName(const std::vector<Column>& columns) const {
        const auto isHeader = [&](const SampledRow& row) {
            return std::ranges::none_of(columns,
                                        [&](const Column& column) { return positionsOf(column, row).empty(); });
        };
        for (const CsvSample& sample : samples_) {
            // A title can be the name of a column too, so the rows above the table come last.
            const std::vector<SampledRow>& rows = sample.rows();
            const std::size_t first = sample.firstOfTable();
            for (std::size_t step = 0; step < rows.size(); ++step) {
                if (const SampledRow& row = rows[(first + step) % rows.size()]; isHeader(row)) {
                    return under(row, sample, columns);
                }
            }
        }
        const CsvSample& likeliest = samples_.front();
        return under(likeliest.rows()[likeliest.firstOfTable()], likeliest, columns); // names what it lacks
    }

    [[nodiscard]] CsvLayout byNumber(std::vector<Column> columns) const {
        const CsvSample& sample = onlyLikelySample();
        const SampledRow& first = sample.rows().front();
        for (Column& column : columns) {
            column.position = numberedPosition(column).value_or(0);
            if (column.position >= sample.usualCellCount()) {
                fail(first.location,
                     fmt::format("there is no column {}, since the table has {}", column.name, sample.usualCellCount()),
                     "columns count from #1");
            }
            column.name.clear();
        }
        return {sample.separator(), first.number - 1, sample.usualCellCount(), {}, std::move(columns)};
    }

    [[nodiscard]] CsvLayout byShape() const {
        const CsvSample& sample = onlyLikelySample();
        const SampledRow& top = sample.rows()[sample.firstOfTable()];
        const bool isHeader = looksLikeHeader(top, sample.firstOfTable() > 0);
        CsvLayout layout{sample.separator(), top.number - (isHeader ? 0 : 1), top.cells.size()};
        for (std::size_t position = 0; position < top.cells.size(); ++position) {
            if (top.cells[position].empty()) {
                layout.unnamed.push_back(position);
            } else {
                layout.columns.push_back({isHeader ? top.cells[position] : "", position});
            }
        }
        if (isHeader) {
            layout.header = top.cells;
            warnOfDoubtfulHeader(sample);
        }
        return layout;
    }

private:
    [[noreturn]] void fail(Location place, std::string message, std::string_view hint) const {
        throw program_.files.error({place, std::move(message), std::string{hint}});
    }

    [[nodiscard]] const CsvSample& onlyLikelySample() const {
        const CsvSample& best = samples_.front();
        if (samples_.size() > 1 && best.agreement() > 0 && best.agreement() == samples_[1].agreement()) {
            fail(best.rows().front().location,
                 fmt::format("row {}: the separator is ambiguous, since {} and {} both split the rows evenly",
                             best.rows().front().number, best.separator() == ',' ? "commas" : "semicolons",
                             samples_[1].separator() == ';' ? "semicolons" : "tabs"),
                 "name the columns, as in FILE:name,age, or add a first line such as sep=;");
        }
        return best;
    }

    [[nodiscard]] CsvLayout under(const SampledRow& header, const CsvSample& sample,
                                  std::vector<Column> columns) const {
        for (Column& column : columns) {
            const std::vector<std::size_t> positions = positionsOf(column, header);
            if (positions.empty()) {
                fail(header.location,
                     fmt::format("row {}: the header has no column '{}'", header.number, printable(column.name)),
                     fmt::format("its columns are {}", printable(fmt::to_string(fmt::join(header.cells, ", ")))));
            }
            if (positions.size() > 1) {
                fail(header.location,
                     fmt::format("row {}: columns {} and {} are both called '{}'", header.number, positions[0] + 1,
                                 positions[1] + 1, printable(column.name)),
                     "rename one of them");
            }
            column.position = positions.front();
        }
        return {sample.separator(), header.number, header.cells.size(), header.cells, std::move(columns)};
    }

    /// Names are a header and numbers are data. A mixture can be either: "ann,31" and "name,2024". So can numbers under
    /// a title, which may be the name of a column with decimal commas.
    [[nodiscard]] bool looksLikeHeader(const SampledRow& row, bool hasTitle) const {
        const auto numbers = static_cast<std::size_t>(std::ranges::count_if(row.cells, isNumberCell));
        if (0 < numbers && (numbers < row.filled || hasTitle)) {
            const auto position = std::ranges::find_if(row.cells, isNumberCell) - row.cells.begin();
            fail(row.location,
                 describeCell(row.number, position) + ": this is a number, so it is not clear which row is the header",
                 hintToNameColumns);
        }
        return numbers == 0;
    }

    /// In a table of words alone, data can pass for the header, and the header for a title.
    void warnOfDoubtfulHeader(const CsvSample& sample) const {
        const std::size_t index = sample.firstOfTable();
        const SampledRow& header = sample.rows()[index];
        const std::set<std::string_view> names(header.cells.begin(), header.cells.end());
        bool isDoubtful =
            (index > 0 && !sample.isFollowedByGap(index - 1)) || (header.filled == 1 && sample.isFollowedByGap(index));
        for (const SampledRow& row : std::span{sample.rows()}.subspan(index + 1)) {
            for (const std::string& cell : row.cells) {
                if (isNumberCell(cell)) {
                    return;
                }
                isDoubtful = isDoubtful || (!cell.empty() && names.contains(cell));
            }
        }
        if (isDoubtful) {
            program_.warnings.warn(Warning::Table, header.location, [&] {
                return std::pair{fmt::format("row {} is taken as the header, but that is a guess", header.number),
                                 std::string{hintToNameColumns}};
            });
        }
    }

    Program& program_;
    std::vector<CsvSample> samples_; ///< the likeliest separator first
};

} // namespace

CsvLayout findLayout(std::uint32_t file, std::string_view selection, Program& program) {
    const LayoutFinder finder{file, program};
    const std::vector<Column> columns = listedColumns(selection);
    if (columns.empty()) {
        return finder.byShape();
    }
    const auto isNumbered = [](const Column& column) { return numberedPosition(column).has_value(); };
    return std::ranges::all_of(columns, isNumbered) ? finder.byNumber(columns) : finder.byName(columns);
}

} // namespace dlpa::grounder
