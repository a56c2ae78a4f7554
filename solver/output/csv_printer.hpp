#pragma once

#include "solver/output/csv_options.hpp"
#include "solver/output/printer.hpp"

namespace dlpa::solver {

/// Prints as `printer` does, and at the end also writes the answers as CSV tables.
[[nodiscard]] std::unique_ptr<Printer> withCsvTables(std::unique_ptr<Printer> printer, const CsvOptions& tables,
                                                     Output& output, const Options& options);

} // namespace dlpa::solver
