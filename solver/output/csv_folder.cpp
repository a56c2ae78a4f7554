#include "solver/output/csv_folder.hpp"

#include "common/base/failure.hpp"
#include "common/base/formatted.hpp"
#include "common/table/cell.hpp"
#include "common/text/characters.hpp"

#include <fmt/ranges.h>

#include <set>

namespace dlpa::solver {
namespace {

constexpr std::size_t longestTableName = 200;

/// A predicate's name can be any string, and must not lead out of the folder.
bool getsTable(const Signature& signature) {
    return signature.arity > 0 && !signature.name.empty() && signature.name.size() <= longestTableName &&
           std::ranges::all_of(signature.name, isNameCharacter);
}

/// The selected predicates, with or without atoms, and the shown terms that look like atoms.
std::set<Signature> shownSignatures(const GroundProgram& program, const Selection& selection) {
    std::set<Signature> signatures;
    for (const PredicateId id : program.predicates()) {
        if (program.predicate(id).visibility == Visibility::Shown) {
            signatures.insert(program.predicate(id).signature());
        }
    }
    for (const ShownTerm& shown : program.shownTerms()) {
        if (program.symbols().hasSignature(shown.term)) {
            signatures.insert(program.symbols().signature(shown.term));
        }
    }
    std::erase_if(signatures, [&](const Signature& signature) {
        const auto matches = [&](const PredicatePattern& pattern) { return pattern.matches(signature); };
        return !selection.filter.empty() && std::ranges::none_of(selection.filter, matches);
    });
    return signatures;
}

std::string stemOf(const Signature& signature) {
    return formatted("{}{}", signature.negated ? "not-" : "", signature.name);
}

/// Whether a run with this filter would write the table, if the program had its predicate.
bool isSelectedTable(std::string_view name, const Selection& selection) {
    const auto covers = [&](const PredicatePattern& pattern) {
        const bool negated = name.starts_with("not-");
        const std::string_view stem = name.substr(negated ? 4 : 0);
        return pattern.name == stem.substr(0, stem.find('-')) && pattern.negated.value_or(negated) == negated;
    };
    return name != queryTable && (selection.filter.empty() || std::ranges::any_of(selection.filter, covers));
}

std::string spelledWithArity(const Signature& signature) {
    return formatted("{}{}/{}", signature.negated ? "-" : "", printable(signature.name), signature.arity);
}

/// Throws Failure unless the names are for one of the tables.
void checkNames(const NamedColumns& named, const std::set<Signature>& signatures, bool numbersAnswers) {
    const PredicatePattern& pattern = named.predicate;
    const Signature wanted{pattern.name, static_cast<std::uint32_t>(named.names.size()), pattern.negated == true};
    if (numbersAnswers && std::ranges::find(named.names, answerColumn) != named.names.end()) {
        throw Failure{"--csv-columns",
                      formatted("the table of {} has a column '{}' already, which numbers the answer sets",
                                spelledWithArity(wanted), answerColumn),
                      "choose another name"};
    }
    if (signatures.contains(wanted) && getsTable(wanted)) {
        return;
    }
    std::vector<std::string> namesakes;
    std::vector<std::string> all;
    for (const Signature& signature : signatures) {
        if (getsTable(signature)) {
            (stemOf(signature) == stemOf(wanted) ? namesakes : all).push_back(spelledWithArity(signature));
        }
    }
    if (!namesakes.empty()) {
        throw Failure{"--csv-columns",
                      formatted("the names are for {}, but the predicate is {}", spelledWithArity(wanted),
                                fmt::join(namesakes, " or ")),
                      "give one name for each argument"};
    }
    throw Failure{"--csv-columns",
                  formatted("{} gets no table: the program does not have it, or #show or --filter leaves it out",
                            spelledWithArity(wanted)),
                  all.empty() ? "" : "there are tables for " + printable(formatted("{}", fmt::join(all, ", ")))};
}

std::vector<std::string> columnsOf(const Signature& signature, std::span<const NamedColumns> named) {
    const auto found =
        std::ranges::find_if(named, [&](const NamedColumns& columns) { return columns.predicate.matches(signature); });
    return found == named.end() ? argumentColumns(signature.arity) : found->names;
}

} // namespace

CsvFolder::CsvFolder(const CsvOptions& request, const GroundProgram& program, const Options& options)
    : files_{request}, numbersAnswers_{options.mode == Mode::AnswerSets && options.answerLimit != 1},
      isQuery_{options.question && options.mode != Mode::AnswerSets} {
    if (!isQuery_) {
        prepareAtoms(program, options.selection, request.columns);
    } else if (request.columns.empty()) {
        prepareQuery(*options.question, program.symbols());
    } else {
        throw Failure{"--csv-columns", "a query gives one table, whose columns have the names of its variables",
                      "leave the option out, and rename the variables"};
    }
    const auto isOutdated = [&](std::string_view name) {
        return !isQuery_ && isSelectedTable(name, options.selection);
    };
    files_.makeRoom(tables_, isOutdated, program.header().inputs);
}

CsvTable& CsvFolder::tableNamed(const std::string& name, const std::vector<std::string>& columns) {
    return tables_.try_emplace(name, columns, numbersAnswers_).first->second;
}

void CsvFolder::prepareAtoms(const GroundProgram& program, const Selection& selection,
                             std::span<const NamedColumns> named) {
    const std::set<Signature> signatures = shownSignatures(program, selection);
    for (const NamedColumns& columns : named) {
        checkNames(columns, signatures, numbersAnswers_);
    }
    std::map<std::string, std::size_t> arities;
    for (const Signature& signature : signatures) {
        arities[stemOf(signature)] += getsTable(signature) ? 1 : 0;
    }
    const auto other = [&] { return &tableNamed(otherTable, argumentColumns(1)); };
    std::map<Signature, CsvTable*> tableOf;
    for (const Signature& signature : signatures) {
        const std::string stem = stemOf(signature);
        const std::string name = arities[stem] > 1 ? formatted("{}-{}", stem, signature.arity) : stem;
        tableOf[signature] = getsTable(signature) ? &tableNamed(name, columnsOf(signature, named)) : other();
    }
    const ShownAtoms shown{program, selection};
    for (std::uint32_t index = 0; index < shown.size(); ++index) {
        const ShownAtom atom = shown[index];
        PossibleRow row{atom.signature != nullptr ? tableOf.at(*atom.signature) : other(), ""};
        if (atom.signature != nullptr && getsTable(*atom.signature)) {
            appendCells(atom.arguments, program.symbols(), row.cells);
        } else if (const std::string text = atom.spelling(program.symbols()); isPlainConstant(text)) {
            row.cells = text;
        } else {
            appendTextCell(text, row.cells);
        }
        rows_.push_back(std::move(row));
    }
}

void CsvFolder::prepareQuery(const Question& question, const SymbolTable& symbols) {
    const bool isGround = question.variables.empty();
    CsvTable& table = tableNamed(queryTable, isGround ? argumentColumns(1) : question.variables);
    for (const Question::Instance& instance : question.instances) {
        PossibleRow row{&table, isGround ? "true" : ""};
        appendCells(instance.values, symbols, row.cells);
        rows_.push_back(std::move(row));
    }
}

void CsvFolder::add(const Answer& answer) {
    if ((answer.observation->question() != nullptr) != isQuery_) {
        return; // a witness
    }
    assert(answer.observation->size() == rows_.size());
    ++answers_;
    for (const std::uint32_t index : answer.indices) {
        rows_[index].table->add(answers_, rows_[index].cells);
    }
}

void CsvFolder::clear() {
    answers_ = 0;
    for (auto& [name, table] : tables_) {
        table.clear();
    }
}

} // namespace dlpa::solver
