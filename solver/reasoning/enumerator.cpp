#include "solver/reasoning/enumerator.hpp"

#include "common/containers/lists.hpp"

namespace dlpa::solver {

Enumerator::Enumerator(Engine& engine, std::optional<std::vector<Literal>> projection)
    : engine_{engine}, projection_{std::move(projection)} {
    if (projection_) {
        sortAndDeduplicate(*projection_);
    }
}

/// Finds a model again, now with the projected literals as the first decisions. Returns how many that makes.
Level Enumerator::decideProjection() {
    const Trail& trail = engine_.trail();
    std::vector<Literal> assumptions = path_;
    for (const Literal literal : *projection_) {
        if (trail.levelOf(literal) > path_.size()) {
            assumptions.push_back(literal.negatedIf(trail.isFalse(literal)));
        }
    }
    [[maybe_unused]] const Outcome outcome = engine_.solve(assumptions);
    assert(outcome == Outcome::Satisfiable);
    return size32(assumptions);
}

Outcome Enumerator::next(std::uint64_t conflictBudget) {
    while (!exhausted_) {
        const Outcome outcome = engine_.solve(path_, conflictBudget);
        if (outcome == Outcome::Unsatisfiable) {
            leaveSubtree(engine_.core().empty() ? 0 : engine_.trail().level() + 1);
            continue;
        }
        if (outcome == Outcome::Satisfiable) {
            const Trail& trail = engine_.trail();
            const Level depth = projection_ ? decideProjection() : trail.level();
            for (Level level = size32(path_); level < depth; ++level) {
                // An assumption that was implied has an empty level, and no other branch.
                if (trail.endOf(level + 1) > trail.endOf(level)) {
                    openBranches_.push_back(level);
                }
                path_.push_back(trail.decisions()[level]);
            }
            leaveSubtree(path_.size());
        }
        return outcome;
    }
    return Outcome::Unsatisfiable;
}

/// No more models agree with the first `depth` literals of the path.
void Enumerator::leaveSubtree(std::size_t depth) {
    while (!openBranches_.empty() && openBranches_.back() >= depth) {
        openBranches_.pop_back();
    }
    exhausted_ = openBranches_.empty();
    if (!exhausted_) {
        path_.resize(openBranches_.back() + 1);
        path_.back() = ~path_.back();
        openBranches_.pop_back();
    }
}

} // namespace dlpa::solver
