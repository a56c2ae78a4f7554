#include "grounder/tables/fact_collector.hpp"

#include "common/text/characters.hpp"

#include <fmt/core.h>

namespace dlpa::grounder {
namespace {

constexpr std::size_t mostColumns = 1 << 14;

PredicateId declarePredicate(const TableRequest& request, std::size_t arity, Program& program) {
    if (arity > mostColumns) {
        throw Failure{request.path, fmt::format("the table has more than {} columns", mostColumns),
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

Diagnostic aboutCell(const TableRow& row, const Column& column, std::string_view remark) {
    return {row.cells[column.position].location,
            fmt::format("{}: {}", describeCell(row.number, column.position, column.name), remark), ""};
}

} // namespace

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
    const CellValue value = readCell(row.cells[column.position].text, column.decimals);
    if (value.kind == CellKind::String && !argument.hadSeparateAccent && hasSeparateAccent(value.text)) {
        warnOfAccent(row, argument, value.text);
    }
    if (column.isText || value.kind == CellKind::MarkedString) {
        return program_.symbols.string(value.text);
    }
    if (value.kind == CellKind::Empty || value.numeral.fault != NumeralFault::None) {
        reject(row, argument, value);
        return {};
    }
    if (Tally& tally = value.kind == CellKind::Number ? argument.numbers : argument.texts; tally.count++ == 0) {
        tally.first = aboutCell(row, column, fmt::format("'{}'", printable(value.text)));
    }
    if (value.kind == CellKind::Number) {
        return program_.symbols.integer(value.numeral.value);
    }
    return value.kind == CellKind::Constant ? program_.symbols.constant(value.text)
                                            : program_.symbols.string(value.text);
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
        error.hint = fmt::format("{}, or ask for {} to skip such rows",
                                 isCsv ? "fill it in" : "give it a value with coalesce()", withEnding(column, "?"));
    } else {
        const NumeralFault fault = value.numeral.fault;
        const auto [cause, remedy] = wordsFor(fault);
        error = aboutCell(row, column, fmt::format("'{}' {}", printable(value.text), cause));
        error.hint = fmt::format("{}, or ask for ", remedy);
        if (fault == NumeralFault::Fraction || fault == NumeralFault::Ambiguous) {
            const int decimals = std::max(column.decimals + 1, fault == NumeralFault::Fraction ? 2 : 3);
            error.hint += withEnding(column, "*1" + std::string(decimals, '0')) + " to scale decimals, or for ";
        }
        error.hint += withEnding(column, "@text") + " to get strings";
    }
    errors_.push_back(std::move(error));
}

std::string FactCollector::withEnding(const Column& column, std::string_view ending) const {
    const std::string name = column.name.empty() ? fmt::format("#{}", column.position + 1) : printable(column.name);
    return format_ == TableFormat::Csv ? fmt::format("the column '{}{}'", name, ending)
                                       : fmt::format("the column AS \"{}{}\"", name, ending);
}

void FactCollector::warnOfAccent(const TableRow& row, Argument& argument, std::string_view text) {
    argument.hadSeparateAccent = true;
    const Diagnostic cell = aboutCell(row, argument.column, fmt::format("'{}'", printable(text)));
    program_.warnings.warn(Warning::Encoding, cell.location, [&] {
        return std::pair{cell.message +
                             " has an accent as a separate character, so it differs from the same text typed",
                         "type it again, or convert the data to the Unicode form NFC"};
    });
}

void FactCollector::warnIfMixed(const Argument& argument) {
    if (argument.numbers.count == 0 || argument.texts.count == 0) {
        return;
    }
    const bool mostlyNumbers = argument.numbers.count >= argument.texts.count;
    const Diagnostic& odd = (mostlyNumbers ? argument.texts : argument.numbers).first;
    program_.warnings.warn(Warning::Table, odd.location, [&] {
        return std::pair{
            odd.message + (mostlyNumbers ? " is text among numbers" : " is a number among text"),
            fmt::format("correct it, or ask for {} to get only strings", withEnding(argument.column, "@text"))};
    });
}

void FactCollector::finish() {
    program_.files.rejectAny(std::move(errors_));
    for (const Argument& argument : arguments_) {
        warnIfMixed(argument);
    }
}

} // namespace dlpa::grounder
