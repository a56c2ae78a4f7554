#include "solver/reasoning/enumerator.hpp"

namespace dlpa::solver {

Outcome Enumerator::next(std::uint64_t conflictBudget) {
    while (!exhausted_) {
        const Outcome outcome = engine_.solve(path_, conflictBudget);
        if (outcome == Outcome::Unsatisfiable) {
            leaveSubtree(engine_.core().empty() ? 0 : engine_.trail().level() + 1);
            continue;
        }
        if (outcome == Outcome::Satisfiable) {
            for (const Literal decision : engine_.trail().decisions().subspan(path_.size())) {
                openBranches_.push_back(size32(path_));
                path_.push_back(decision);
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
