#include "solver/output/csv_folder.hpp"

#include "common/failure.hpp"
#include "common/table/cell.hpp"
#include "common/text/characters.hpp"
#include "solver/query/syntax.hpp"

#include <fmt/core.h>

#include <set>

namespace dlpa::solver {
namespace {

// No predicate's table can have these names.
constexpr const char* queryTable = "query-answers";
constexpr const char* otherTable = "other-atoms";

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
    return fmt::format("{}{}", signature.negated ? "not-" : "", signature.name);
}

} // namespace

CsvFolder::CsvFolder(std::filesystem::path path, const GroundProgram& program, const Options& options)
    : path_{std::move(path)}, numbersAnswers_{options.mode == Mode::AnswerSets && options.answerLimit != 1} {
    std::error_code trouble;
    std::filesystem::create_directories(path_, trouble);
    if (trouble) {
        throw Failure{path_.string(), "cannot make the folder: " + trouble.message()};
    }
    if (options.question && options.mode != Mode::AnswerSets) {
        prepareQuery(*options.question, program.symbols());
        return;
    }
    prepareAtoms(program, options.selection);
    for (const auto& [name, table] : tables_) {
        table.ensureReplaceable();
    }
}

CsvTable& CsvFolder::tableNamed(const std::string& name, const std::vector<std::string>& columns) {
    return tables_.try_emplace(name, path_ / (name + ".csv"), columns, numbersAnswers_).first->second;
}

void CsvFolder::prepareAtoms(const GroundProgram& program, const Selection& selection) {
    const std::set<Signature> signatures = shownSignatures(program, selection);
    std::map<std::string, std::size_t> arities;
    for (const Signature& signature : signatures) {
        arities[stemOf(signature)] += getsTable(signature) ? 1 : 0;
    }
    const auto other = [&] { return &tableNamed(otherTable, argumentColumns(1)); };
    std::map<Signature, CsvTable*> tableOf;
    for (const Signature& signature : signatures) {
        const std::string stem = stemOf(signature);
        const std::string name = arities[stem] > 1 ? fmt::format("{}-{}", stem, signature.arity) : stem;
        tableOf[signature] = getsTable(signature) ? &tableNamed(name, argumentColumns(signature.arity)) : other();
    }
    const auto addRow = [&](std::string_view text, const std::optional<Signature>& signature,
                            std::span<const Symbol> arguments) {
        PossibleRow row{std::string{text}, signature ? tableOf.at(*signature) : other(), ""};
        if (signature && getsTable(*signature)) {
            appendCells(arguments, program.symbols(), row.cells);
        } else if (isPlainConstant(text)) {
            row.cells = text;
        } else {
            appendTextCell(text, row.cells);
        }
        rows_.push_back(std::move(row));
    };
    const ShownAtoms visited{program, selection, addRow};
}

void CsvFolder::prepareQuery(const Question& question, const SymbolTable& symbols) {
    const bool isGround = question.variables.empty();
    CsvTable& table = tableNamed(queryTable, isGround ? argumentColumns(1) : question.variables);
    for (const Question::Instance& instance : question.instances) {
        std::vector<std::string> values;
        std::ranges::transform(instance.values, std::back_inserter(values),
                               [&](Symbol value) { return symbols.spelling(value); });
        PossibleRow row{instantiated(question.text, question.variables, values), &table, isGround ? "true" : ""};
        appendCells(instance.values, symbols, row.cells);
        rows_.push_back(std::move(row));
    }
}

void CsvFolder::add(const Answer& answer) {
    ++answers_;
    auto atom = answer.atoms.begin();
    for (auto row = rows_.begin(); row != rows_.end() && atom != answer.atoms.end(); ++row) {
        if (row->atom == *atom) {
            row->table->add(answers_, row->cells);
            ++atom;
        }
    }
}

void CsvFolder::clear() {
    answers_ = 0;
    for (auto& [name, table] : tables_) {
        table.clear();
    }
}

void CsvFolder::write() const {
    for (const auto& [name, table] : tables_) {
        table.write();
    }
}

} // namespace dlpa::solver
