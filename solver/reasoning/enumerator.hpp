// Visits each model once and stores none, as Gebser et al. do by backtracking (LPNMR 2007).
//
// It walks a binary tree depth first. The path to the current node is passed to the engine as assumptions, and after a
// model it is extended by the decisions that led there. Learnt clauses follow from the program alone, so the engine
// stays free to forget them, to restart and to jump back.
#pragma once

#include "solver/search/engine.hpp"

namespace dlpa::solver {

/// Stands for the models that agree with its literals.
using Path = std::vector<Literal>;

class Enumerator {
public:
    /// Given sorted variables, it visits one model for each assignment to those, and its paths have no others.
    Enumerator(Engine& engine, std::optional<std::vector<Variable>> projection);

    /// After Satisfiable the engine's trail holds a new model. After Unknown, call again.
    Outcome next(Budget budget);
    /// Whether it is plain without search that no model is left.
    [[nodiscard]] bool exhausted() const { return exhausted_; }

    /// Drops what is left, and turns to the models of this path.
    void startAt(Path path);
    /// Gives up the largest branch that is still to come, if there is any.
    [[nodiscard]] std::optional<Path> giveAwayBranch();
    /// Gives up half of the current node, if it can be split. It needs a projection.
    [[nodiscard]] std::optional<Path> giveAwayHalf();

private:
    Level decideProjection();
    void leaveSubtree(std::size_t depth);

    Engine& engine_;
    std::optional<std::vector<Variable>> projection_;
    Path path_;
    std::vector<std::uint32_t> openBranches_; ///< the places in the path whose other branch is still to come
    bool exhausted_ = false;
};

} // namespace dlpa::solver
