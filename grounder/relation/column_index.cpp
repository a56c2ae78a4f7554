#include "grounder/relation/column_index.hpp"

#include <algorithm>
#include <utility>

namespace dlpa::grounder {

bool readPlaces(std::span<const Symbol> row, std::span<const Place> places, const SymbolTable& symbols,
                std::vector<Symbol>& values) {
    values.clear();
    for (const Place& place : places) {
        Symbol& value = values.emplace_back(row[place.column]);
        for (const std::uint32_t argument : place.arguments) {
            if (symbols.kind(value) != SymbolKind::Function || argument >= symbols.arguments(value).size()) {
                return false;
            }
            value = symbols.arguments(value)[argument];
        }
    }
    return true;
}

void ColumnIndex::extend(const Relation& relation, Row end, const SymbolTable& symbols) {
    assert(covered_ < end && end <= relation.size());
    // A new group counts its rows first and gets exactly that room, so an index built at once wastes none.
    const std::size_t firstNewGroup = groups_.size();
    arrivals_.clear();
    for (; covered_ < end; ++covered_) {
        if (readPlaces(relation[covered_], places_, symbols, key_)) {
            const Row group = arrivals_.emplace_back(keys_.insert(key_).number, covered_).first;
            groups_.resize(keys_.size());
            groups_[group].capacity += group >= firstNewGroup ? 1 : 0;
        }
    }
    std::size_t poolSize = pool_.size();
    for (Group& group : std::span{groups_}.subspan(firstNewGroup)) {
        group.start = std::exchange(poolSize, poolSize + group.capacity);
    }
    pool_.resize(poolSize);

    for (const auto& [number, row] : arrivals_) {
        Group& group = groups_[number];
        if (group.size == group.capacity) {
            group.capacity *= 2;
            const std::size_t oldStart = std::exchange(group.start, pool_.size());
            pool_.resize(group.start + group.capacity);
            std::copy_n(&pool_[oldStart], group.size, &pool_[group.start]);
        }
        assert(group.size == 0 || pool_[group.start + group.size - 1] < row);
        pool_[group.start + group.size++] = row;
    }
    if (firstNewGroup == 0) {
        arrivals_ = decltype(arrivals_){};
    }
}

} // namespace dlpa::grounder
