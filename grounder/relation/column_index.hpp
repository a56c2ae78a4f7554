#pragma once

#include "grounder/relation/relation.hpp"

namespace dlpa::grounder {

/// A place in a row: a column, and then the way down through the arguments of function terms.
struct Place {
    std::uint32_t column = 0;
    std::vector<std::uint32_t> arguments;

    friend bool operator==(const Place&, const Place&) = default;
};

/// Reads the places of a row. False if it lacks one.
[[nodiscard]] bool readPlaces(std::span<const Symbol> row, std::span<const Place> places, const SymbolTable& symbols,
                              std::vector<Symbol>& values);

/// Finds the rows of a relation that have given values in some places.
class ColumnIndex {
public:
    explicit ColumnIndex(std::vector<Place> places) : places_{std::move(places)}, keys_{size32(places_)} {}

    [[nodiscard]] const std::vector<Place>& places() const { return places_; }

    /// Takes in the rows below `end`. If there are new ones, earlier results of find become invalid.
    void cover(const Relation& relation, Row end, const SymbolTable& symbols) {
        if (covered_ < end) {
            extend(relation, end, symbols);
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

    void extend(const Relation& relation, Row end, const SymbolTable& symbols);

    std::vector<Place> places_;
    Relation keys_;
    std::vector<Group> groups_; ///< one for each key
    std::vector<Row> pool_;
    Row covered_ = 0;
    std::vector<Symbol> key_;
    std::vector<std::pair<Row, Row>> arrivals_; ///< a group, and a row for it
};

} // namespace dlpa::grounder
