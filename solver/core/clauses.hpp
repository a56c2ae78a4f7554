// Stores clauses and propagates them by two watched literals, each with a blocker (Moskewicz et al., DAC 2001).
//
// A clause can force a literal only when all others are false. So it is enough to watch two that are not, and to look
// at the clause when one of them falls. Backtracking makes nothing false, and leaves the watches alone.
//
// Learnt clauses follow from the others, so any that is not a reason may go. Their glue sorts them into three tiers, as
// in Audemard and Simon (IJCAI 2009) and Oh (SAT 2015).
#pragma once

#include "solver/core/clause_arena.hpp"
#include "solver/core/trail.hpp"
#include "solver/core/tuning.hpp"
#include "solver/core/watch_lists.hpp"

#include <memory>
#include <optional>

namespace dlpa::solver {

/// A binary clause of the problem is just two implications.
class Clauses {
public:
    explicit Clauses(const Tuning& tuning) : tuning_{&tuning} {}

    /// A copy for another thread. The original has called shareImplications().
    Clauses(Clauses original, const Tuning& tuning) : Clauses{std::move(original)} { tuning_ = &tuning; }
    /// Threads read one copy of the binary clauses, which are most of a program. Any further ones are watched like
    /// longer clauses, whose literals change places and so cannot be shared.
    void shareImplications() { sharesImplications_ = true; }

    void resize(std::size_t variables);

    /// Takes two literals or more and watches the first two. Glue 0 makes the clause permanent.
    /// Returns the reason that the clause gives its first literal.
    Reason add(std::span<const Literal> literals, std::uint32_t glue,
               ClauseStatus::Stage stage = ClauseStatus::Stage::Fresh);

    [[nodiscard]] bool propagate(Trail& trail);
    void undo(std::uint32_t trailSize);

    [[nodiscard]] std::span<const Literal> literals(ClauseId clause) const { return arena_.literals(clause); }
    [[nodiscard]] ClauseStatus status(ClauseId clause) const { return arena_.status(clause); }
    /// A removed clause goes on propagating until it is collected.
    void setStage(ClauseId clause, ClauseStatus::Stage stage);
    /// The learnt clause took part in a conflict, and now has this glue or less.
    void noteUse(ClauseId clause, std::uint32_t glue);
    /// What binary clauses derive from the literal.
    [[nodiscard]] std::span<const Literal> implications(Literal literal) const { return (*implications_)[literal]; }

    /// Visits the clauses that are not implications.
    template <class Visit> void forEach(Visit visit) const { forEachFrom(ClauseId{}, visit); }
    template <class Visit> void forEachLearnt(Visit visit) const {
        forEachFrom(firstLearnt_.value_or(arena_.end()), [&](ClauseId clause) {
            if (status(clause).learnt()) {
                visit(clause);
            }
        });
    }

    /// Drops most of the learnt clauses that lie idle.
    void reduce(Trail& trail);
    /// Frees the removed clauses, and now and then whatever the root level satisfies.
    void collect(Trail& trail);

    /// The literals in all clauses of the problem.
    [[nodiscard]] std::uint64_t size() const { return size_; }
    /// Roughly the cache lines that propagation has touched: a measure of time that is the same in every run.
    [[nodiscard]] std::uint64_t ticks() const { return ticks_; }
    /// Forgets all clauses. The trail is at the root level.
    void clear(const Trail& trail);

private:
    struct Watch {
        ClauseId clause;
        Literal blocker; ///< another literal of the clause: while it is true, the clause need not be read
    };

    template <class Visit> void forEachFrom(ClauseId first, Visit visit) const {
        for (ClauseId clause = first; clause != arena_.end(); clause = arena_.after(clause)) {
            if (!status(clause).removed()) {
                visit(clause);
            }
        }
    }
    [[nodiscard]] ClauseStatus statusFor(std::uint32_t glue, ClauseStatus::Stage stage) const;
    void watch(ClauseId clause);
    void unwatchFrom(ClauseId first);
    [[nodiscard]] bool propagateLong(Literal falsified, Trail& trail);
    [[nodiscard]] bool moveWatch(ClauseId clause, std::span<Literal> literals, const Trail& trail);

    const Tuning* tuning_;
    ClauseArena arena_;
    /// By the literal that becomes true.
    std::shared_ptr<WatchLists<Literal>> implications_ = std::make_shared<WatchLists<Literal>>();
    bool sharesImplications_ = false;
    WatchLists<Watch> watches_; ///< by the literal that becomes false
    std::optional<ClauseId> firstLearnt_;
    std::uint32_t binaryHead_ = 0;
    std::uint32_t longHead_ = 0;
    std::uint32_t sweptRoot_ = 0; ///< the size of the root level when all clauses were last looked at
    std::uint64_t nextSweep_ = 0;
    std::uint64_t size_ = 0;
    std::uint64_t ticks_ = 0;
};

} // namespace dlpa::solver
