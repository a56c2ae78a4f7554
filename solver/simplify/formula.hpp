#pragma once

#include "common/containers/lists.hpp"
#include "solver/core/propagation.hpp"

namespace dlpa::solver {

/// The clauses of the problem, taken out of propagation and indexed by all their literals.
/// It keeps itself free of assigned literals, and on request of clauses that others subsume.
class Formula {
public:
    using Clause = Id<struct FormulaClauseTag>;

    /// Takes the clauses. The root level is propagated.
    explicit Formula(Propagation& propagation);
    /// Gives them back, and those learnt clauses that have none of the eliminated variables, which it marks as such.
    void restore(std::span<const Variable> eliminated);

    void add(std::span<const Literal> literals);
    void remove(Clause clause);
    /// Lets the clauses that are new or shorter remove and shorten others, until ticks() reaches the limit.
    void subsume(std::uint64_t limit);

    /// Valid until the next add().
    [[nodiscard]] std::span<const Literal> literals(Clause clause) const {
        return std::span{literals_}.subspan(entries_[clause].first, entries_[clause].size);
    }
    [[nodiscard]] std::uint32_t count(Literal literal) const { return counts_[literal]; }
    /// Valid until a clause with the literal is added or loses it. Removed clauses stay in it until the next call.
    [[nodiscard]] std::span<const Clause> occurrences(Literal literal);
    /// The variables that have lost a clause or been in a shortened one since the last call; at first, all.
    [[nodiscard]] std::vector<Variable> takeTouched();

    [[nodiscard]] bool inconsistent() const { return propagation_.inconsistent(); }
    [[nodiscard]] std::uint64_t ticks() const { return ticks_; }
    void charge(std::uint64_t ticks) { ticks_ += ticks; }

private:
    struct Entry {
        std::uint32_t first;
        std::uint32_t size;      ///< 0 once it is removed
        std::uint64_t signature; ///< a bit for each variable, to rule out most subsumptions unseen
    };

    void store(std::span<const Literal> literals);
    void shorten(Clause clause, Literal literal);
    void propagateUnits();
    void subsumeWith(Clause clause);
    void compare(Clause marked, Clause other);

    Propagation& propagation_;
    const Trail& trail_;
    std::uint32_t head_;
    IdVector<Clause, Entry> entries_;
    std::vector<Literal> literals_;
    WatchLists<Clause> occurrences_;
    IdVector<Literal, std::uint32_t> counts_;
    IdVector<Variable, std::uint8_t> touched_;
    IdVector<Literal, std::uint8_t> marks_;
    std::vector<Clause> unchecked_;
    Lists<Literal> learnt_;
    std::vector<ClauseStatus> learntStatuses_;
    std::uint64_t ticks_ = 0;
    std::vector<Literal> clause_;
    std::vector<Clause> candidates_;
};

} // namespace dlpa::solver
