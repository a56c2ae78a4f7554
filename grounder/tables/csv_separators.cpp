#include "grounder/tables/csv_separators.hpp"

#include "common/base/formatted.hpp"
#include "common/text/characters.hpp"
#include "grounder/tables/wording.hpp"

#include <fmt/ranges.h>

namespace dlpa::grounder {
namespace {

/// Excel takes the separator from a first line such as "sep=;".
std::optional<char> declaredSeparator(std::string_view text) {
    const std::string_view firstLine = text.substr(0, text.find('\n'));
    return firstLine.size() == 5 && firstLine.starts_with("sep=") ? std::optional{firstLine.back()} : std::nullopt;
}

CsvSample sampleOf(std::uint32_t file, const Program& program, Separator separator) {
    const std::string_view text = program.files[file].text;
    CsvReader reader{text, file, separator};
    reader.skipTo(declaredSeparator(text) ? 1 : 0);
    return CsvSample{reader};
}

/// The first table, without its header if it has one.
SampledRows dataOf(const CsvSample& sample) {
    return untilGap(sample.table().subspan(sample.table().front().hasNumber() ? 0 : 1));
}

bool isTableOfNumbers(const CsvSample& sample) {
    return sample.agreement() > 0 && holdsForMost(dataOf(sample), &SampledRow::hasOnlyNumbers);
}

/// One column can hold numbers with blanks between their thousands, or telephone numbers.
bool areDigitsInGroups(SampledRows rows) {
    const auto isGrouped = [](const SampledRow& row) {
        return isNumberCell(formatted("{}", fmt::join(row.cells, " ")));
    };
    const auto isCode = [&](const SampledRow& row) {
        return std::ranges::equal(row.cells, rows.front().cells, [](const std::string& cell, const std::string& first) {
            return cell.size() > 2 && cell.size() == first.size() && std::ranges::all_of(cell, isDigit);
        });
    };
    return std::ranges::all_of(rows, isGrouped) || std::ranges::all_of(rows, isCode);
}

/// Quotes around several lines pair up under the right separator only.
bool hasCellOfLines(const SampledRow& row) {
    return std::ranges::any_of(row.cells, [](const std::string& cell) { return cell.find('\n') != std::string::npos; });
}

/// Whether the rows are split from the top. A first row that is not may be the name of the only column.
bool hasClearStart(const CsvSample& sample) {
    const SampledRows table = sample.table();
    const auto isRemark = [&](const SampledRow& row) {
        return isMarkedAsNote(row.firstFilled()) || (isSentence(row.firstFilled()) && table.front().followsGap);
    };
    return sample.isRuled() ||
           (table.front().cells.size() > 1 && (std::ranges::all_of(sample.above(), isRemark) ||
                                               (table.size() > 2 && startsWithNameOverNumbers(untilGap(table)))));
}

/// Whether the rows of the first table have equally many cells, and more than one.
bool isEven(const CsvSample& sample) {
    const std::size_t count = sample.table().front().cells.size();
    return count > 1 && std::ranges::all_of(untilGap(sample.table()), [&](const SampledRow& row) {
               return row.cells.size() == count && !row.isMisquoted;
           });
}

} // namespace

CsvSeparators::CsvSeparators(std::uint32_t file, Program& program)
    : program_{program}, declared_{declaredSeparator(program.files[file].text)}, bars_{sampleOf(
                                                                                     file, program,
                                                                                     {'|', Separator::Kind::Bars})},
      wideBlanks_{sampleOf(file, program, {' ', Separator::Kind::WideBlanks})},
      blanks_{sampleOf(file, program, {' ', Separator::Kind::Blanks})}, whole_{sampleOf(file, program,
                                                                                        {Separator::none})} {
    for (const char character : declared_ ? std::string{*declared_} : ",;\t") {
        if (usual_.emplace_back(sampleOf(file, program, {character})).rows().empty()) {
            throw Failure{program.files[file].name, "the file is empty", "even a table without rows has a header"};
        }
    }
    std::ranges::stable_sort(usual_, std::greater{}, &CsvSample::agreement);
    // Lines of nothing but rules and bars are not rows for all separators.
    isSettled_ = declared_ || std::ranges::any_of(usual_.front().rows(), hasCellOfLines) || bars_.rows().empty() ||
                 blanks_.rows().empty() || wideBlanks_.rows().empty();
}

bool CsvSeparators::barsAreEvident() const {
    const std::size_t usual = usual_.front().agreement();
    if (bars_.isRuled() && bars_.table().front().cells.size() > 1) {
        return true;
    }
    if (bars_.isRuled()) { // one column, as psql prints it
        return usual == 0 && bars_.above().empty() && !isEven(wideBlanks_) &&
               !(isEven(blanks_) && startsWithNameOverNumbers(blanks_.table()));
    }
    return bars_.agreement() > usual && hasClearStart(bars_);
}

bool CsvSeparators::mayReplaceUsual(const CsvSample& spaced) const {
    const CsvSample& usual = usual_.front();
    if (spaced.agreement() <= usual.agreement() || !hasClearStart(spaced)) {
        return false;
    }
    // Blanks can pad the cells of any table.
    const auto hasPaddedCell = [&](const SampledRow& row) {
        return std::ranges::any_of(row.cells, [&](const std::string& cell) {
            return cell.starts_with(usual.separator().character) || cell.ends_with(usual.separator().character);
        });
    };
    // Commas are in the cells only if the header has none. Tabs can be there to align them.
    const bool splitsHeader = std::ranges::any_of(usual.rows(), [&](const SampledRow& row) {
        return row.number == spaced.table().front().number && row.cells.size() > 1;
    });
    return usual.agreement() == 0 || (isEven(spaced) && std::ranges::none_of(spaced.rows(), hasPaddedCell) &&
                                      (!splitsHeader || usual.separator().character == '\t'));
}

bool CsvSeparators::wideBlanksAreEvident() const {
    return mayReplaceUsual(wideBlanks_) && wideBlanks_.agreement() > 1 &&
           wideBlanks_.table().front().cells.size() == wideBlanks_.usualCellCount();
}

bool CsvSeparators::blanksAreEvident() const {
    if (!mayReplaceUsual(blanks_)) {
        return false;
    }
    const auto isPadded = [](const SampledRow& row) { return row.cells.size() > 1; };
    const bool hasPadding = std::ranges::any_of(wideBlanks_.table(), isPadded);
    if (isTableOfNumbers(blanks_) && blanks_.table().front().cells.size() == blanks_.usualCellCount()) {
        return hasPadding || !areDigitsInGroups(dataOf(blanks_));
    }
    return isEven(blanks_) && (blanks_.isRuled() || holdsForMost(wideBlanks_.table(), isPadded) ||
                               (hasPadding && startsWithNameOverNumbers(untilGap(blanks_.table()))));
}

const CsvSample* CsvSeparators::evident() const {
    if (isSettled_) {
        return nullptr;
    }
    if (barsAreEvident()) {
        return &bars_;
    }
    const bool blanks = blanksAreEvident();
    if (wideBlanksAreEvident() && !(blanks && (isTableOfNumbers(blanks_) || !isEven(wideBlanks_)))) {
        return &wideBlanks_;
    }
    return blanks ? &blanks_ : nullptr;
}

const CsvSample& CsvSeparators::choose(std::size_t columns) const {
    if (const CsvSample* sample = evident(); sample != nullptr) {
        return *sample;
    }
    const CsvSample& best = usual_.front();
    if (usual_.size() > 1 && best.agreement() > 0 && best.agreement() == usual_[1].agreement()) {
        throw program_.files.error(
            {best.rows().front().location,
             formatted("row {}: the separator is ambiguous, since {} and {} both split the rows evenly",
                       best.rows().front().number, best.separator().name(), usual_[1].separator().name()),
             "name the columns, as in FILE:name,age, or add a first line such as sep=;"});
    }
    if (best.agreement() == 0 && columns > 1) {
        for (const CsvSample* sample : candidates()) {
            if (sample->usualCellCount() >= columns) {
                return *sample;
            }
        }
    }
    return best;
}

std::vector<const CsvSample*> CsvSeparators::candidates() const {
    std::vector<const CsvSample*> samples;
    const auto add = [&](const CsvSample* sample) {
        if (sample != nullptr && !sample->rows().empty() && std::ranges::count(samples, sample) == 0) {
            samples.push_back(sample);
        }
    };
    add(evident());
    for (const CsvSample& sample : usual_) {
        add(&sample);
    }
    for (const CsvSample* sample : {&bars_, &wideBlanks_, &blanks_}) {
        add(declared_ ? nullptr : sample);
    }
    return samples;
}

bool CsvSeparators::blanksArePlausible() const {
    if (blanks_.rows().size() < 2) {
        return false;
    }
    const auto hasWordForEach = [](SampledRows rows) {
        const std::size_t names = rows.front().cells.size();
        return names > 1 && rows.size() > 1 &&
               holdsForMost(rows.subspan(1), [&](const SampledRow& row) { return row.cells.size() >= names; });
    };
    const SampledRows table = blanks_.table();
    return hasWordForEach(blanks_.rows()) || wideBlanks_.agreement() > 0 || isTableOfNumbers(blanks_) ||
           (blanks_.agreement() > 0 && startsWithNameOverNumbers(untilGap(table))) ||
           (table.front().followsGap && hasWordForEach(table));
}

std::optional<Separator> CsvSeparators::rivalOf(const CsvSample& chosen) const {
    if (isSettled_ || &chosen != &usual_.front()) {
        return std::nullopt;
    }
    if (bars_.agreement() > 1 && bars_.agreement() >= chosen.agreement()) {
        return bars_.separator();
    }
    if (chosen.agreement() > 0) { // the commas may be decimal ones
        return isTableOfNumbers(blanks_) && !isTableOfNumbers(chosen) ? std::optional{blanks_.separator()}
                                                                      : std::nullopt;
    }
    for (const char character : {':', '^', '~'}) {
        const auto count = [&](const SampledRow& row) { return std::ranges::count(row.cells.front(), character); };
        const SampledRows rows = chosen.table();
        if (rows.size() > 1 && count(rows.front()) > 0 &&
            std::ranges::all_of(rows, [&](const SampledRow& row) { return count(row) == count(rows.front()); })) {
            return Separator{character};
        }
    }
    return blanksArePlausible() ? std::optional{blanks_.separator()} : std::nullopt;
}

void CsvSeparators::warnOfRival(const CsvSample& chosen) const {
    const std::optional<Separator> rival = rivalOf(chosen);
    if (!rival) {
        return;
    }
    const SampledRow& row = chosen.table().back();
    program_.warnings.warn(Warning::Table, row.location, [&] {
        const std::string reading =
            chosen.agreement() == 0 ? "read as one column" : "split at " + chosen.separator().name();
        return std::pair{
            formatted("row {}: the file is {}, but the separator may be {}", row.number, reading, rival->name()),
            rival->kind == Separator::Kind::Character
                ? formatted("add a first line sep={}, or name the one column, as in FILE:name", rival->character)
                : "say which by naming the columns, as in FILE:name,age, or by numbering them if there is no header, "
                  "as "
                  "in FILE:#1,#2"};
    });
}

} // namespace dlpa::grounder
