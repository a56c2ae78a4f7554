#pragma once

#include "grounder/relation/relation.hpp"
#include "grounder/relation/value_set.hpp"

namespace dlpa::grounder {

class Domain;

/// Finds the values that one column of a complete domain takes, given those of some other columns.
/// It holds the values themselves, side by side, where a ColumnIndex leads to rows all over the relation.
class ValueIndex {
public:
    struct Columns {
        std::vector<std::uint32_t> key;
        std::uint32_t value = 0;

        friend bool operator==(const Columns&, const Columns&) = default;
    };

    explicit ValueIndex(Columns columns) : columns_{std::move(columns)}, keys_{size32(columns_.key)} {}

    [[nodiscard]] const Columns& columns() const { return columns_; }

    /// Fills the index at the first call. It leaves out atoms that are known to be false.
    void cover(const Domain& domain);

    [[nodiscard]] ValueSet find(std::span<const Symbol> key) const {
        const std::optional<Row> group = keys_.find(key);
        return group ? ValueSet{values_[*group], &filters_[values_.start(*group)]} : ValueSet{};
    }

private:
    Lists<Symbol> groupValues(const Domain& domain);

    Columns columns_;
    Relation keys_;
    Lists<Symbol> values_;                ///< by key
    std::vector<ValueSet::Word> filters_; ///< laid out like the values
    bool covered_ = false;
};

} // namespace dlpa::grounder
