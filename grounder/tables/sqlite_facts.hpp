#pragma once

#include "grounder/tables/table.hpp"

namespace dlpa::grounder {

/// Returns the column names and the rows, in a form that only addSqliteFacts reads.
[[nodiscard]] std::string runQuery(const TableRequest& request);

void addSqliteFacts(const Table& table, Program& program);

} // namespace dlpa::grounder
