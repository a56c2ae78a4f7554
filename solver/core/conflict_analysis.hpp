// Follows reasons backwards, to learn a clause or to find the decisions that are to blame.
//
// The clause is that of the first unique implication point (Zhang et al., ICCAD 2001). It is then minimised recursively
// (Sorensson and Biere, SAT 2009) and shrunk level by level (Fleury and Biere, SAT 2021). Each step resolves it with a
// reason, so it follows from the constraints whatever the assumptions are.
#pragma once

#include "solver/core/position_set.hpp"
#include "solver/core/propagation.hpp"

namespace dlpa::solver {

class ConflictAnalysis {
public:
    explicit ConflictAnalysis(Propagation& propagation) : propagation_{propagation}, trail_{propagation.trail()} {}

    /// True literals that cannot hold together.
    void causesOf(Conflict conflict, std::vector<Literal>& causes);

    /// Resolves up to the first unique implication point, and minimises. One cause at least is of the current level.
    /// The clause has its asserting literal first.
    void learn(std::span<const Literal> causes, std::vector<Literal>& clause);
    /// Counts the direct causes of the clause just learnt as involved too, unless they are many.
    void involveReasons(std::span<const Literal> clause);
    /// The variables that had a part in the last clause learnt.
    [[nodiscard]] std::span<const Variable> involved() const { return involved_; }

    /// Appends the decisions from which the true literals follow.
    void appendDecisions(std::span<const Literal> literals, std::vector<Literal>& decisions);

    /// The levels up to this one hold assumptions. They count as one in the glue, since search never reorders them.
    void setAssumedLevels(Level levels) { assumedLevels_ = levels; }
    /// The number of different levels among the literals, less one.
    std::uint32_t glueOf(std::span<const Literal> literals);

private:
    enum class Mark : std::uint8_t { None, Seen, Redundant, Needed };

    /// One literal in the search for redundancy, with the part of pending_ that holds its unchecked causes.
    struct Goal {
        Literal literal;
        std::size_t firstCause;
    };
    /// What the clause has of one level.
    struct LevelUse {
        std::uint64_t stamp = 0; ///< the rest is valid if this equals stamp_
        std::uint32_t count = 0;
        std::uint32_t earliest = 0; ///< position on the trail
    };

    void noteUse(Reason reason);
    void setMark(Literal literal, Mark mark);
    void clearMarks();
    void countLevels(std::span<const Literal> clause);
    void minimise(std::vector<Literal>& clause);
    bool isRedundant(Literal literal);
    void shrink(std::vector<Literal>& clause);
    std::optional<Literal> commonCause(std::span<const Literal> block);

    Propagation& propagation_;
    const Trail& trail_;
    Level assumedLevels_ = 0;

    IdVector<Variable, Mark> marks_;
    std::vector<Variable> marked_;
    std::vector<Variable> involved_;
    std::vector<LevelUse> levels_;
    std::uint64_t stamp_ = 0;
    std::vector<Literal> pending_;
    std::vector<Goal> goals_;
    PositionSet frontier_;
    std::vector<Literal> causes_;
};

} // namespace dlpa::solver
