#pragma once

#include "solver/output/csv_files.hpp"
#include "solver/output/csv_options.hpp"
#include "solver/task/answer.hpp"

namespace dlpa::solver {

/// The tables of one run: one for each predicate, or one for the query.
class CsvFolder {
public:
    /// Makes the folder and checks the files in it, so that no search is lost to a wrong name.
    CsvFolder(const CsvOptions& request, const GroundProgram& program, const Options& options);

    void add(const Answer& answer);
    /// Drops the answers so far.
    void clear();
    /// A table without rows is written too, so that none is left over from an earlier answer.
    void write() const { files_.write(tables_); }

private:
    struct PossibleRow {
        CsvTable* table;
        std::string cells;
    };

    void prepareAtoms(const GroundProgram& program, const Selection& selection, std::span<const NamedColumns> named);
    void prepareQuery(const Question& question, const SymbolTable& symbols);
    CsvTable& tableNamed(const std::string& name, const std::vector<std::string>& columns);

    CsvFiles files_;
    bool numbersAnswers_;
    bool isQuery_;
    std::uint64_t answers_ = 0;
    CsvTables tables_;
    std::vector<PossibleRow> rows_; ///< by the index in an answer
};

} // namespace dlpa::solver
