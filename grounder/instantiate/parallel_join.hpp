#pragma once

#include "grounder/instantiate/join.hpp"

namespace dlpa::grounder {

/// Whether the plan starts with a long scan, and all its steps only read what does not change while its rule runs.
[[nodiscard]] bool canRunInParallel(const Plan& plan);

/// Runs a join on several threads by cutting its first scan into chunks.
///
/// Workers and the main thread take turns: in a wave the relations are only read, and between waves the caller
/// takes the chunks in order. So it sees the same matches in the same order as with one thread.
class ParallelJoin {
public:
    struct Chunk {
        RowRange rows{};
        Matches matches;
        std::size_t known = 0; ///< matches that were dropped because their fact is there already
        bool complete = false; ///< if not, the caller has to run these rows itself
    };

    /// `facts` is the relation that the matches' terms go into as facts, if they do. While most of them are there
    /// already, the workers drop those.
    ParallelJoin(const Join& join, RuleScope& scope, std::span<const Operand> terms, const Relation* facts);

    /// False when no rows are left.
    bool runWave();
    [[nodiscard]] std::span<const Chunk> chunks() const { return chunks_; }

private:
    void fill(Chunk& chunk, Join& join) const;

    std::span<const Operand> terms_;
    const Relation* facts_;
    const Join& join_;
    const RuleScope& scope_;
    RowRange remaining_;
    Row rowsPerChunk_ = 16;
    std::vector<Chunk> chunks_;
};

} // namespace dlpa::grounder
