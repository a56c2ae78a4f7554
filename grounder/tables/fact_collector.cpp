#include "grounder/tables/fact_collector.hpp"

#include "common/base/formatted.hpp"
#include "common/text/characters.hpp"
#include "grounder/tables/amount.hpp"

namespace dlpa::grounder {
namespace {

constexpr std::size_t mostColumns = 1 << 14;
/// So many texts of a column show whether they are amounts.
constexpr std::size_t textsToExamine = 100;

PredicateId declarePredicate(const TableRequest& request, std::size_t arity, Program& program) {
    if (arity > mostColumns) {
        throw Failure{request.path, formatted("the table has more than {} columns", mostColumns),
                      "name the columns that you need"};
    }
    const std::string option = request.spelling();
    const Location place{program.files.add({"<command line>", option}), 0, size32(option)};
    const bool negated = request.predicate.starts_with('-');
    const std::string_view name = std::string_view{request.predicate}.substr(negated ? 1 : 0);
    const PredicateId predicate = program.predicates.intern({name, static_cast<std::uint32_t>(arity), negated}, place);
    program.predicates[predicate].declared = true; // a table may be empty
    return predicate;
}

/// What is wrong with the number, and how to mend it.
std::pair<std::string_view, std::string_view> wordsFor(NumeralFault fault) {
    switch (fault) {
    case NumeralFault::Ambiguous:
        return {"is ambiguous: it has either three decimals or a thousands separator",
                "save the numbers without thousands separators"};
    case NumeralFault::Grouped: return {"has thousands separators", "save the numbers without them"};
    case NumeralFault::Decorated:
        return {"is a number in a currency, percent or accounting format", "save the column as plain numbers"};
    case NumeralFault::Rounded:
        return {"may have lost digits when it was written with an exponent", "save the numbers with all their digits"};
    case NumeralFault::TooLarge: return {"does not fit in 64 bits", "use a larger unit"};
    case NumeralFault::Fraction:
    case NumeralFault::None: break;
    }
    return {"is a decimal number, and only integers are supported", "round the numbers"};
}

/// Unlike n/a, it was surely meant as one.
bool startsLikeNumber(std::string_view text) {
    const std::size_t digit = text.find_first_of("0123456789");
    return digit != std::string_view::npos && std::ranges::none_of(text.substr(0, digit), isNameCharacter);
}

Diagnostic aboutCell(const TableRow& row, const Column& column, std::string_view remark) {
    return {row.cells[column.position].location,
            formatted("{}: {}", describeCell(row.number, column.position, column.name), remark), ""};
}

} // namespace

void FactCollector::Tally::add(const TableRow& row, const Column& column, std::string_view text) {
    if (count++ == 0) {
        first = aboutCell(row, column, formatted("'{}'", printable(text)));
    }
}

FactCollector::FactCollector(const TableRequest& request, std::vector<Column> columns, Program& program)
    : program_{program}, format_{request.format}, predicate_{declarePredicate(request, columns.size(), program)} {
    for (Column& column : columns) {
        if (column.isOptional) {
            optionalPositions_.push_back(column.position);
        }
        arguments_.push_back({std::move(column)});
    }
}

void FactCollector::add(const TableRow& row) {
    const auto isEmpty = [&](std::size_t position) { return trimmed(row.cells[position].text).empty(); };
    if (std::ranges::any_of(optionalPositions_, isEmpty)) {
        return;
    }
    PredicateEntry& entry = program_.predicates[predicate_];
    ++entry.factCount;
    for (Argument& argument : arguments_) {
        entry.factArguments.push_back(symbolOf(row, argument));
    }
}

Symbol FactCollector::symbolOf(const TableRow& row, Argument& argument) {
    const Column& column = argument.column;
    CellValue value = readCell(row.cells[column.position].text, column.decimals);
    if (value.kind == CellKind::String && !argument.hadSeparateAccent && hasSeparateAccent(value.text)) {
        warnOfAccent(row, argument, value.text);
    }
    if (column.isText || value.kind == CellKind::MarkedString) {
        return program_.symbols.string(value.text);
    }
    if (column.isScaled && !readAsNumber(row, argument, value)) {
        return {};
    }
    if (value.kind == CellKind::Empty || value.numeral.fault != NumeralFault::None) {
        reject(row, argument, value);
        return {};
    }
    if (value.kind == CellKind::Number) {
        argument.numbers.add(row, column, value.text);
        return program_.symbols.integer(value.numeral.value);
    }
    argument.texts.add(row, column, value.text);
    if (argument.texts.count <= textsToExamine && !column.isScaled) {
        tallyAmount(row, argument, value.text);
    }
    return value.kind == CellKind::Constant ? program_.symbols.constant(value.text)
                                            : program_.symbols.string(value.text);
}

bool FactCollector::readAsNumber(const TableRow& row, Argument& argument, CellValue& value) {
    const Column& column = argument.column;
    const auto fail = [&](std::string_view remark, std::string_view remedy) {
        if (!std::exchange(argument.hasFailed, true)) {
            errors_.push_back(aboutCell(row, column, formatted("'{}' {}", printable(value.text), remark)));
            errors_.back().hint = formatted("{}, or ask for {} to get strings", remedy, withEnding(column, "@text"));
        }
        return false;
    };
    std::string_view unit;
    if (value.kind != CellKind::Empty &&
        (value.kind != CellKind::Number || value.numeral.fault == NumeralFault::Decorated)) {
        if (const std::optional<Amount> amount = readAmount(value.text, column.decimals)) {
            value = {CellKind::Number, value.text, amount->numeral};
            unit = amount->unit;
        } else if (value.kind == CellKind::String && startsLikeNumber(value.text)) {
            return fail("is not one number with at most a unit", "save the column as plain numbers");
        }
    }
    if (value.kind != CellKind::Number || value.numeral.value == 0) { // nothing is the same in every unit
        return true;
    }
    if (!argument.unit) {
        argument.unit = unit;
    }
    return *argument.unit == unit ||
           fail(argument.unit->empty()
                    ? "has a unit, and the numbers above it have none"
                    : formatted("is not in the unit of the numbers above it, {}", printable(*argument.unit)),
                "convert the column to one unit");
}

void FactCollector::tallyAmount(const TableRow& row, Argument& argument, std::string_view text) {
    const std::optional<Amount> amount = readAmount(text, 0);
    if (!amount || amount->unit.empty()) {
        if (amount && amount->isPadded) {
            argument.padded.add(row, argument.column, text);
        }
        return;
    }
    // Any word is a unit if it keeps coming, apart from the number.
    const bool recurs = argument.unit == amount->unit && text.find(' ') != std::string_view::npos;
    argument.unit = amount->unit;
    if (recurs || isUsualUnit(amount->unit)) {
        argument.withUnit.add(row, argument.column, text);
        argument.hasDecimals = argument.hasDecimals || amount->numeral.fault == NumeralFault::Fraction;
    }
}

void FactCollector::reject(const TableRow& row, Argument& argument, const CellValue& value) {
    if (std::exchange(argument.hasFailed, true)) {
        return;
    }
    const Column& column = argument.column;
    Diagnostic error;
    if (value.kind == CellKind::Empty) {
        const bool isCsv = format_ == TableFormat::Csv;
        error = aboutCell(row, column, isCsv ? "the cell is empty" : "the value is NULL");
        error.hint = formatted("{}, or ask for {} to skip such rows",
                               isCsv ? "fill it in" : "give it a value with coalesce()", withEnding(column, "?"));
    } else {
        const NumeralFault fault = value.numeral.fault;
        const auto [cause, remedy] = wordsFor(fault);
        error = aboutCell(row, column, formatted("'{}' {}", printable(value.text), cause));
        error.hint = formatted("{}, or ask for ", remedy);
        if (fault == NumeralFault::Fraction || fault == NumeralFault::Ambiguous) {
            const int decimals = std::max(column.decimals + 1, fault == NumeralFault::Fraction ? 2 : 3);
            error.hint += withEnding(column, "*1" + std::string(decimals, '0')) + " to scale decimals, or for ";
        }
        if (fault == NumeralFault::Decorated && !column.isScaled && readAmount(value.text, 0)) {
            error.hint += withEnding(column, "*100") + " to scale the amounts, or for ";
        }
        error.hint += withEnding(column, "@text") + " to get strings";
    }
    errors_.push_back(std::move(error));
}

std::string FactCollector::withEnding(const Column& column, std::string_view ending) const {
    const std::string name = column.name.empty() ? formatted("#{}", column.position + 1) : printable(column.name);
    return format_ == TableFormat::Csv ? formatted("the column '{}{}'", name, ending)
                                       : formatted("the column AS \"{}{}\"", name, ending);
}

void FactCollector::warnOfAccent(const TableRow& row, Argument& argument, std::string_view text) {
    argument.hadSeparateAccent = true;
    const Diagnostic cell = aboutCell(row, argument.column, formatted("'{}'", printable(text)));
    program_.warnings.warn(Warning::Encoding, cell.location, [&] {
        return std::pair{cell.message +
                             " has an accent as a separate character, so it differs from the same text typed",
                         "type it again, or convert the data to the Unicode form NFC"};
    });
}

void FactCollector::warnOfText(const Argument& argument) {
    const Column& column = argument.column;
    const auto warn = [&](const Tally& tally, std::string_view remark, const std::string& remedy) {
        program_.warnings.warn(Warning::Table, tally.first.location, [&] {
            return std::pair{formatted("{} {}", tally.first.message, remark),
                             formatted("{} {} to get only strings", remedy, withEnding(column, "@text"))};
        });
    };
    const auto prevails = [&](const Tally& tally) {
        return tally.count > 0 && 2 * tally.count >= std::min(argument.texts.count, textsToExamine);
    };
    const auto askForNumbers = [&](std::string_view ending) {
        return formatted("ask for {} to get numbers, or for", withEnding(column, ending));
    };
    if (prevails(argument.padded)) {
        warn(argument.padded, "has a leading zero, so it is read as text, not as a number", askForNumbers("*1"));
    } else if (prevails(argument.withUnit)) {
        warn(argument.withUnit, "has a unit, so it is read as text, not as a number",
             askForNumbers(argument.hasDecimals ? "*100" : "*1"));
    } else if (argument.texts.count > 0 && (column.isScaled || argument.numbers.count >= argument.texts.count)) {
        warn(argument.texts, "is text among numbers", "correct it, or ask for");
    } else if (argument.texts.count > 0 && argument.numbers.count > 0) {
        warn(argument.numbers, "is a number among text", "correct it, or ask for");
    }
}

void FactCollector::finish() {
    program_.files.rejectAny(std::move(errors_));
    for (const Argument& argument : arguments_) {
        warnOfText(argument);
    }
}

} // namespace dlpa::grounder
