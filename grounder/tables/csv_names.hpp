// Finds the columns that --csv lists among the cells of a header.
#pragma once

#include "grounder/tables/column.hpp"
#include "grounder/tables/csv_sample.hpp"

namespace dlpa::grounder {

/// One entry of the list, such as "price*100" or "#2".
class ListedColumn {
public:
    explicit ListedColumn(std::string_view text) : readings_{Column::readings(text)} {}

    /// With all that can be an ending taken for one.
    [[nodiscard]] const Column& plain() const { return readings_.back(); }
    /// For a name such as #2.
    [[nodiscard]] std::optional<std::size_t> numberedPosition() const;
    /// The columns that have this name. What a name in the header covers is no ending, so the longest name wins.
    [[nodiscard]] std::vector<Column> namesakesIn(const SampledRow& header) const;

private:
    std::vector<Column> readings_;
};

/// The list is itself a row of CSV, so that a name with a comma can be quoted.
[[nodiscard]] std::vector<ListedColumn> listedColumns(std::string_view selection);

} // namespace dlpa::grounder
