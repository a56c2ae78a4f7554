#pragma once

#include "solver/search/clause_arena.hpp"
#include "solver/search/trail.hpp"

namespace dlpa::solver {

/// The clauses, with unit propagation by two watched literals. A binary clause is just two implications.
class Clauses {
public:
    void addVariable();

    /// Takes two literals or more and watches the first two. Glue 0 makes the clause permanent.
    /// Returns the reason that the clause gives its first literal.
    Reason add(std::span<const Literal> literals, std::uint32_t glue);

    [[nodiscard]] bool propagate(Trail& trail);
    void undo(std::uint32_t trailSize);

    [[nodiscard]] std::span<const Literal> literals(ClauseId clause) const { return arena_.literals(clause); }
    [[nodiscard]] std::uint32_t glue(ClauseId clause) const { return arena_.status(clause).glue; }
    /// The learnt clause took part in a conflict, and now has this glue or less.
    void noteUse(ClauseId clause, std::uint32_t glue);

    /// Drops most of the learnt clauses that lie idle, and whatever the root level satisfies.
    void reduce(Trail& trail);

private:
    struct Watch {
        ClauseId clause;
        Literal blocker; ///< another literal of the clause: while it is true, the clause need not be read
    };

    void watch(ClauseId clause);
    [[nodiscard]] bool propagateLong(Literal falsified, Trail& trail);
    [[nodiscard]] bool moveWatch(ClauseId clause, std::span<Literal> literals, const Trail& trail);
    void collect(Trail& trail);

    ClauseArena arena_;
    IdVector<Literal, std::vector<Literal>> implications_; ///< by the literal that becomes true
    IdVector<Literal, std::vector<Watch>> watches_;        ///< by the literal that becomes false
    std::uint32_t binaryHead_ = 0;
    std::uint32_t longHead_ = 0;
};

} // namespace dlpa::solver
