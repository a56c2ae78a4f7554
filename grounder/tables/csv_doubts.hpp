#pragma once

#include "grounder/syntax/program.hpp"
#include "grounder/tables/csv_sample.hpp"

namespace dlpa::grounder {

inline constexpr std::string_view hintToNameColumns =
    "name the columns, as in FILE:name,age, or number them if there is no header, as in FILE:#1,#2";
inline constexpr std::string_view hintToChooseTable =
    "name the columns of the table that you want, as in FILE:name,age";

/// For a file whose header was found by its shape alone: warns if another row could be the header, or if there may be
/// a second table above it or beside it.
void warnOfDoubtfulShape(const CsvSample& sample, Program& program);

/// Warns if the first row of the data looks like a line under the header, or like the units of the columns.
void warnOfSecondHeaderRow(SampledRows data, Program& program);

} // namespace dlpa::grounder
