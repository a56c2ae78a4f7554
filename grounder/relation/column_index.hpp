#pragma once

#include "grounder/relation/relation.hpp"

namespace dlpa::grounder {

/// Finds the rows of a relation that have given values in some columns.
class ColumnIndex {
public:
    explicit ColumnIndex(std::vector<std::uint32_t> columns) : columns_{std::move(columns)}, keys_{size32(columns_)} {}

    [[nodiscard]] const std::vector<std::uint32_t>& columns() const { return columns_; }

    /// Takes in the rows below `end`. If there are new ones, earlier results of find become invalid.
    void cover(const Relation& relation, Row end) {
        if (covered_ < end) {
            extend(relation, end);
        }
    }

    /// In ascending order, so that old and new rows are two parts of it.
    [[nodiscard]] std::span<const Row> find(std::span<const Symbol> key) const {
        const std::optional<Row> group = keys_.find(key);
        return group ? std::span{pool_}.subspan(groups_[*group].start, groups_[*group].size) : std::span<const Row>{};
    }

private:
    struct Group {
        std::size_t start = 0;
        std::uint32_t size = 0;
        std::uint32_t capacity = 0;
    };

    void extend(const Relation& relation, Row end);

    std::vector<std::uint32_t> columns_;
    Relation keys_;
    std::vector<Group> groups_; ///< one for each key
    std::vector<Row> pool_;
    Row covered_ = 0;
    std::vector<Symbol> key_;
    std::vector<Row> groupOfRow_;
};

} // namespace dlpa::grounder
