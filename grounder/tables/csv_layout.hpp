#pragma once

#include "grounder/syntax/program.hpp"
#include "grounder/tables/column.hpp"
#include "grounder/tables/csv_reader.hpp"

namespace dlpa::grounder {

/// Where the data are in a CSV file.
struct CsvLayout {
    /// The positions of one of the tables that stand side by side.
    struct Side {
        std::size_t begin;
        std::size_t end;
    };

    Separator separator;
    std::size_t rowsAbove = 0;  ///< the header and all before it
    std::size_t width = 0;      ///< content beyond this many cells is a fault
    bool needsAllCells = false; ///< one more or less would shift the others unnoticed
    bool isChosenByName = false;
    std::vector<std::string> header = {};
    std::vector<Column> columns = {};
    /// Positions that are left out for lack of a name, and so must stay empty.
    std::vector<std::size_t> unnamed = {};
    std::optional<Side> side = {};
};

/// Finds the separator, the header, and the columns that `selection` lists, or else all.
/// Throws Failure where the file can be read in two ways.
[[nodiscard]] CsvLayout findLayout(std::uint32_t file, std::string_view selection, Program& program);

} // namespace dlpa::grounder
