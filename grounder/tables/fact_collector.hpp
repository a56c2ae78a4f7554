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
    };
    struct Argument {
        Column column;
        Tally numbers = {};
        Tally texts = {};
        bool hasFailed = false;
        bool hadSeparateAccent = false;
    };

    Symbol symbolOf(const TableRow& row, Argument& argument);
    void reject(const TableRow& row, Argument& argument, const CellValue& value);
    void warnOfAccent(const TableRow& row, Argument& argument, std::string_view text);
    void warnIfMixed(const Argument& argument);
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
