#pragma once

#include "grounder/tables/table.hpp"

namespace dlpa::grounder {

void addCsvFacts(const Table& table, Program& program);

} // namespace dlpa::grounder
