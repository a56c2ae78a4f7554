#pragma once

#include "common/table/cell.hpp"
#include "grounder/syntax/program.hpp"
#include "grounder/tables/column.hpp"
#include "grounder/tables/table.hpp"
#include "grounder/tables/table_row.hpp"

namespace dlpa::grounder {

/// Turns the rows of one table into facts, and words what is wrong with their cells.
class FactCollector {
public:
    FactCollector(const TableRequest& request, std::vector<Column> columns, Program& program);

    /// The row has a cell for each column.
    void add(const TableRow& row);
    /// Throws the errors, or else gives the warnings.
    void finish();

private:
    /// The cells of one kind in a column.
    struct Tally {
        std::size_t count = 0;
        Diagnostic first;

        void add(const TableRow& row, const Column& column, std::string_view text);
    };
    struct Argument {
        Column column;
        Tally numbers = {};
        Tally texts = {};
        /// Among the first texts, those that could be numbers.
        Tally padded = {};
        Tally withUnit = {};
        /// Of the latest such text, or of the numbers in a scaled column.
        std::optional<std::string> unit = {};
        bool hasDecimals = false; ///< in those with a unit
        bool hasFailed = false;
        bool hadSeparateAccent = false;
    };

    Symbol symbolOf(const TableRow& row, Argument& argument);
    /// For a scaled column: turns an amount into its number. Returns false if the cell has been rejected.
    bool readAsNumber(const TableRow& row, Argument& argument, CellValue& value);
    static void tallyAmount(const TableRow& row, Argument& argument, std::string_view text);
    void reject(const TableRow& row, Argument& argument, const CellValue& value);
    void warnOfAccent(const TableRow& row, Argument& argument, std::string_view text);
    /// Of a column that mixes numbers and text, or whose text may be meant as numbers.
    void warnOfText(const Argument& argument);
    /// How the user asks for the column with an ending such as @text.
    [[nodiscard]] std::string withEnding(const Column& column, std::string_view ending) const;

    Program& program_;
    TableFormat format_;
    PredicateId predicate_;
    std::vector<Argument> arguments_;
    std::vector<std::size_t> optionalPositions_;
    std::vector<Diagnostic> errors_;
};

} // namespace dlpa::grounder
