#include "grounder/relation/parallel_inserter.hpp"

namespace dlpa::grounder {
namespace {

/// Keeps the slots of one pass in the cache until they are renumbered.
constexpr std::size_t candidatesPerPass = std::size_t{1} << 16U;
/// In candidates: far enough for a cache miss to be over.
constexpr std::size_t lookAhead = 16;

} // namespace

bool ParallelInserter::pays(std::span<const Tuples> batches) const {
    constexpr std::size_t fewestTuples = 1024;
    std::size_t count = 0;
    for (const Tuples& batch : batches) {
        count += batch.count;
    }
    return team_.size() > 1 && count >= fewestTuples;
}

void ParallelInserter::insert(Relation& relation, std::span<const Tuples> batches) {
    Row end = relation.size();
    if (relation.shards_.empty()) { // the rows so far become candidates again, and all win
        relation.index_ = {};
        relation.shards_.resize(team_.size());
        relation.size_ = 0;
    }
    for (const Tuples& batch : batches) {
        for (std::size_t first = 0; first < batch.count; first += candidatesPerPass) {
            const std::size_t count = std::min(candidatesPerPass, batch.count - first);
            const auto terms = batch.terms.subspan(first * relation.arity(), count * relation.arity());
            relation.cells_.insert(relation.cells_.end(), terms.begin(), terms.end());
            end += static_cast<Row>(count);
            if (end - relation.size() >= candidatesPerPass) {
                admit(relation, end);
                end = relation.size();
            }
        }
    }
    admit(relation, end);
}

/// The candidates are the rows from the relation's size up to `end`.
void ParallelInserter::admit(Relation& relation, Row end) {
    const Row first = relation.size();
    winners_.resize(team_.size());
    team_.forEach(winners_.size(), [&](std::size_t shard) {
        // On this thread's stack, since their neighbours in memory belong to other threads.
        HashIndex index = std::move(relation.shards_[shard]);
        std::vector<Candidate> candidates = std::move(winners_[shard]);
        select(relation, shard, end, candidates);
        enter(relation, index, candidates);
        relation.shards_[shard] = std::move(index);
        winners_[shard] = std::move(candidates);
    });
    std::size_t size = first;
    for (const std::vector<Candidate>& winners : winners_) {
        size += winners.size();
    }
    if (size < end) {
        closeRanks(relation, end);
        team_.forEach(winners_.size(),
                      [&](std::size_t shard) { renumber(relation.shards_[shard], winners_[shard], first); });
    }
    relation.setSize(static_cast<Row>(size));
}

void ParallelInserter::select(const Relation& relation, std::size_t shard, Row end,
                              std::vector<Candidate>& candidates) {
    candidates.resize(end - relation.size());
    std::size_t count = 0;
    for (Row row = relation.size(); row < end; ++row) { // without a branch, which would be a toss-up
        const std::uint64_t hash = hashItems(relation[row]);
        candidates[count] = {static_cast<std::uint32_t>(hash), row};
        count += relation.shardOf(hash) == shard ? 1 : 0;
    }
    candidates.resize(count);
}

/// Keeps the candidates that are new.
void ParallelInserter::enter(const Relation& relation, HashIndex& shard, std::vector<Candidate>& candidates) {
    std::size_t kept = 0;
    for (std::size_t index = 0; index < candidates.size(); ++index) {
        if (index + 2 * lookAhead < candidates.size()) {
            shard.prefetch(candidates[index + 2 * lookAhead].hash);
            relation.prefetchRow(shard, candidates[index + lookAhead].hash);
        }
        const Candidate candidate = candidates[index];
        const auto isEqual = [&](Row row) { return relation.holds(row, relation[candidate.row]); };
        if (shard.insert(candidate.hash, candidate.row, isEqual).isNew) {
            candidates[kept++] = candidate;
        }
    }
    candidates.resize(kept);
}

void ParallelInserter::closeRanks(Relation& relation, Row end) {
    const Row first = relation.size();
    const std::size_t arity = relation.arity();
    finalRows_.assign(end - first, 0); // at first, 1 for a winner
    for (const std::vector<Candidate>& winners : winners_) {
        for (const Candidate& winner : winners) {
            finalRows_[winner.row - first] = 1;
        }
    }
    Row next = first;
    for (Row row = first; row < end; ++row) { // a loser is copied too, and then overwritten
        for (std::size_t column = 0; column < arity; ++column) {
            relation.cells_[next * arity + column] = relation.cells_[row * arity + column];
        }
        const Row won = std::exchange(finalRows_[row - first], next);
        next += won;
    }
    relation.cells_.resize(next * arity);
}

/// Rows only move down and are taken in order, so a new number is never mistaken for an old one.
void ParallelInserter::renumber(HashIndex& shard, std::span<const Candidate> winners, Row first) const {
    for (std::size_t index = 0; index < winners.size(); ++index) {
        if (index + lookAhead < winners.size()) {
            shard.prefetch(winners[index + lookAhead].hash);
        }
        shard.renumber(winners[index].hash, winners[index].row, finalRows_[winners[index].row - first]);
    }
}

} // namespace dlpa::grounder
