#pragma once

#include "grounder/relation/column_index.hpp"

namespace dlpa::grounder {

/// Finds the rows of a complete relation that have given values in some places, and whose measure lies in a range.
/// The measure is an integer computed from the row, so this serves `X < Y` as well as `A + B = C + D`.
class OrderedIndex {
public:
    /// One measure for each row.
    OrderedIndex(const Relation& relation, std::span<const Place> places, std::span<const Integer> measures,
                 const SymbolTable& symbols);

    [[nodiscard]] std::span<const Row> find(std::span<const Symbol> key, Integer least, Integer greatest) const;

private:
    Relation keys_;
    // By key, in the order of the measures.
    Lists<Row> rows_;
    Lists<Integer> measures_;
};

} // namespace dlpa::grounder
