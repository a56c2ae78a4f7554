#include "grounder/relation/column_index.hpp"

#include <algorithm>

namespace dlpa::grounder {

void ColumnIndex::extend(const Relation& relation, Row end) {
    // A new group counts its rows first and gets exactly that room, so an index built at once wastes none.
    const std::size_t firstNewGroup = groups_.size();
    key_.resize(columns_.size());
    groupOfRow_.clear();
    for (Row row = covered_; row < end; ++row) {
        std::ranges::transform(columns_, key_.begin(), [&](std::uint32_t column) { return relation[row][column]; });
        const Row group = groupOfRow_.emplace_back(keys_.insert(key_).number);
        groups_.resize(keys_.size());
        groups_[group].capacity += group >= firstNewGroup ? 1 : 0;
    }
    std::size_t poolSize = pool_.size();
    for (Group& group : std::span{groups_}.subspan(firstNewGroup)) {
        group.start = std::exchange(poolSize, poolSize + group.capacity);
    }
    pool_.resize(poolSize);

    for (const Row number : groupOfRow_) {
        Group& group = groups_[number];
        if (group.size == group.capacity) {
            group.capacity *= 2;
            const std::size_t oldStart = std::exchange(group.start, pool_.size());
            pool_.resize(group.start + group.capacity);
            std::copy_n(&pool_[oldStart], group.size, &pool_[group.start]);
        }
        pool_[group.start + group.size++] = covered_++;
    }
    if (firstNewGroup == 0) {
        groupOfRow_ = std::vector<Row>{};
    }
}

} // namespace dlpa::grounder
