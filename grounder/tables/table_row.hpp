#pragma once

#include "common/diagnostics/diagnostics.hpp"

namespace dlpa::grounder {

struct Cell {
    std::string_view text;
    Location location;
};

struct TableRow {
    std::size_t number = 0; ///< from 1, as a spreadsheet counts
    std::vector<Cell> cells;
};

} // namespace dlpa::grounder
