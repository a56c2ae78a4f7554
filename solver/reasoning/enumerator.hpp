#pragma once

#include "solver/search/engine.hpp"

namespace dlpa::solver {

/// Visits each model once and stores none.
///
/// It walks a binary tree depth first. The path to the current node is passed to the engine as assumptions, and after
/// a model it is extended by the decisions that led there. Learnt clauses follow from the program alone, so the
/// engine stays free to forget them, to restart and to jump back.
class Enumerator {
public:
    /// With a projection, it visits one model for each assignment to those literals.
    Enumerator(Engine& engine, std::optional<std::vector<Literal>> projection);

    /// After Satisfiable the engine's trail holds a new model. After Unknown, call again.
    Outcome next(std::uint64_t conflictBudget);
    /// Whether it is plain without search that no model is left.
    [[nodiscard]] bool exhausted() const { return exhausted_; }

private:
    Level decideProjection();
    void leaveSubtree(std::size_t depth);

    Engine& engine_;
    std::optional<std::vector<Literal>> projection_;
    std::vector<Literal> path_;
    std::vector<std::uint32_t> openBranches_; ///< the places in the path whose other branch is still to come
    bool exhausted_ = false;
};

} // namespace dlpa::solver
