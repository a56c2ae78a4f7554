#pragma once

#include "common/containers/hash_index.hpp"
#include "common/program/records.hpp"

namespace dlpa::grounder {

using Row = std::uint32_t;

/// Tuples to prefetch at once: enough for cache misses to overlap, and few enough to stay in the cache.
inline constexpr std::size_t batchSize = 128;

/// Distinct tuples of one length, numbered in the order of their arrival and stored back to back.
class Relation {
public:
    explicit Relation(std::uint32_t arity) : arity_{arity} {}

    [[nodiscard]] std::uint32_t arity() const { return arity_; }
    [[nodiscard]] Row size() const { return size_; }
    /// Lasts until the next insertion.
    [[nodiscard]] std::span<const Symbol> operator[](Row row) const {
        assert((std::size_t{row} + 1) * arity_ <= cells_.size()); // a ParallelInserter has candidates beyond the size
        return {cells_.data() + std::size_t{row} * arity_, arity_};
    }
    [[nodiscard]] Tuples rows(Row first, Row last) const {
        assert(first <= last && last <= size_);
        return {last - first,
                std::span{cells_}.subspan(std::size_t{first} * arity_, std::size_t{last - first} * arity_)};
    }

    [[nodiscard]] std::optional<Row> find(std::span<const Symbol> tuple) const {
        assert(tuple.size() == arity_);
        const std::uint64_t hash = hashItems(tuple);
        return indexFor(hash).find(hash, [&](Row row) { return holds(row, tuple); });
    }

    /// Starts loading what finding these tuples will read. A lookup misses the cache twice, and in a batch the
    /// misses overlap.
    void prefetch(Tuples tuples) const {
        constexpr Row fitsTheCache = 20000;
        if (size_ < fitsTheCache) {
            return;
        }
        for (std::size_t start = 0; start < tuples.terms.size(); start += arity_) {
            const std::uint64_t hash = hashItems(tuples.terms.subspan(start, arity_));
            indexFor(hash).prefetch(hash);
        }
        for (std::size_t start = 0; start < tuples.terms.size(); start += arity_) {
            const std::uint64_t hash = hashItems(tuples.terms.subspan(start, arity_));
            prefetchRow(indexFor(hash), hash);
        }
    }

    Interned insert(std::span<const Symbol> tuple) {
        assert(tuple.size() == arity_);
        const std::uint64_t hash = hashItems(tuple);
        HashIndex& index = shards_.empty() ? index_ : shards_[shardOf(hash)];
        const Interned found = index.insert(hash, size_, [&](Row row) { return holds(row, tuple); });
        if (found.isNew) {
            for (const Symbol cell : tuple) {
                cells_.push_back(cell);
            }
            setSize(size_ + 1);
        }
        return found;
    }

    /// Gives the tuple of a row another at the end, which is the one that is found from now on.
    Row repeat(Row row) {
        const std::vector<Symbol> tuple((*this)[row].begin(), (*this)[row].end());
        const std::uint64_t hash = hashItems(std::span{tuple});
        (shards_.empty() ? index_ : shards_[shardOf(hash)]).renumber(hash, row, size_);
        cells_.insert(cells_.end(), tuple.begin(), tuple.end());
        setSize(size_ + 1);
        return size_ - 1;
    }

private:
    friend class ParallelInserter;

    void setSize(Row size) {
        if (size >= Row{1} << 31U) {
            throw std::length_error{"2^31 atoms of one predicate"};
        }
        size_ = size;
    }

    /// By the half of the hash that a HashIndex does not use.
    [[nodiscard]] std::size_t shardOf(std::uint64_t hash) const { return (hash >> 32U) * shards_.size() >> 32U; }
    [[nodiscard]] const HashIndex& indexFor(std::uint64_t hash) const {
        return shards_.empty() ? index_ : shards_[shardOf(hash)];
    }

    void prefetchRow(const HashIndex& shard, std::uint64_t hash) const {
        if (const std::optional<Row> row = shard.find(hash, [](Row) { return true; })) {
            prefetchAddress(cells_.data() + std::size_t{*row} * arity_);
        }
    }

    [[nodiscard]] bool holds(Row row, std::span<const Symbol> tuple) const {
        // A plain loop: tuples are too short for a call of memcmp to pay.
        const Symbol* cell = cells_.data() + std::size_t{row} * arity_;
        for (const Symbol wanted : tuple) {
            if (*cell++ != wanted) {
                return false;
            }
        }
        return true;
    }

    std::uint32_t arity_;
    Row size_ = 0;
    std::vector<Symbol> cells_;
    HashIndex index_;
    std::vector<HashIndex> shards_; ///< take the place of the index once several threads insert
};

} // namespace dlpa::grounder
