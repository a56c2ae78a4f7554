#pragma once

#include "solver/search/clauses.hpp"
#include "solver/search/decision_order.hpp"
#include "solver/search/propagator.hpp"

#include <memory>

namespace dlpa::solver {

using Propagators = std::vector<std::unique_ptr<Propagator>>;

/// Follows reasons backwards, to learn a clause or to find the assumptions that are to blame.
class ConflictAnalysis {
public:
    ConflictAnalysis(const Trail& trail, Clauses& clauses, const Propagators& propagators, DecisionOrder& order)
        : trail_{trail}, clauses_{clauses}, propagators_{propagators}, order_{order} {}

    /// True literals that cannot hold together.
    void causesOf(Conflict conflict, std::vector<Literal>& causes);

    /// Resolves up to the first unique implication point, and minimises. One cause at least is of the current level.
    /// The clause has its asserting literal first.
    void learn(std::span<const Literal> causes, std::vector<Literal>& clause);

    /// The assumption, which is false, and the decisions that made it so.
    void findCore(Literal assumption, std::vector<Literal>& core);

    /// The number of different levels among the literals.
    std::uint32_t glueOf(std::span<const Literal> literals);

private:
    enum class Mark : std::uint8_t { None, Seen, Redundant, Needed };

    /// One literal in the search for redundancy, with the part of pending_ that holds its unchecked causes.
    struct Goal {
        Literal literal;
        std::size_t firstCause;
    };

    void appendCauses(Literal implied, Reason reason, std::vector<Literal>& causes) const;
    void noteUse(Reason reason);
    void setMark(Literal literal, Mark mark);
    void clearMarks();
    void minimise(std::vector<Literal>& clause);
    bool isRedundant(Literal literal);

    const Trail& trail_;
    Clauses& clauses_;
    const Propagators& propagators_;
    DecisionOrder& order_;

    IdVector<Variable, Mark> marks_;
    std::vector<Variable> marked_;
    std::vector<std::uint64_t> levelStamps_; ///< equals stamp_ for the levels that glueOf saw last
    std::uint64_t stamp_ = 0;
    std::vector<Literal> pending_;
    std::vector<Goal> goals_;
};

} // namespace dlpa::solver
