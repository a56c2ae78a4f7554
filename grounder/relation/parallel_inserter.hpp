#pragma once

#include "common/base/thread_team.hpp"
#include "grounder/relation/relation.hpp"

namespace dlpa::grounder {

/// Inserts many tuples into a relation on several threads, and gives them the rows that one thread would.
///
/// All candidates are appended as rows. Each thread then enters those of its own shard of the hash table, in order,
/// so of equal tuples the first wins and no lock is needed. Last, the winners close ranks and are renumbered.
class ParallelInserter {
public:
    explicit ParallelInserter(ThreadTeam& team) : team_{team} {}

    [[nodiscard]] bool pays(std::span<const Tuples> batches) const;
    void insert(Relation& relation, std::span<const Tuples> batches);

private:
    struct Candidate {
        std::uint32_t hash;
        Row row;
    };

    void admit(Relation& relation, Row end);
    static void select(const Relation& relation, std::size_t shard, Row end, std::vector<Candidate>& candidates);
    static void enter(const Relation& relation, HashIndex& shard, std::vector<Candidate>& candidates);
    void closeRanks(Relation& relation, Row end);
    void renumber(HashIndex& shard, std::span<const Candidate> winners, Row first) const;

    ThreadTeam& team_;
    std::vector<std::vector<Candidate>> winners_; ///< by shard
    std::vector<Row> finalRows_;                  ///< by candidate
};

} // namespace dlpa::grounder
