#include "solver/reasoning/enumerator.hpp"

#include "solver/reasoning/look_ahead.hpp"

namespace dlpa::solver {

Enumerator::Enumerator(Engine& engine, std::optional<std::vector<Variable>> projection)
    : engine_{engine}, projection_{std::move(projection)}, path_(engine.scope().begin(), engine.scope().end()) {}

/// Finds a model again, now with the projected variables as the first decisions. Returns how many that makes.
Level Enumerator::decideProjection() {
    assert(engine_.trail().isTotal() && std::ranges::is_sorted(*projection_));
    const Trail& trail = engine_.trail();
    Level kept = size32(path_);
    while (kept < trail.level() && std::ranges::binary_search(*projection_, trail.decisions()[kept].id())) {
        ++kept;
    }
    if (kept == trail.level()) {
        return kept;
    }
    Path assumptions(trail.decisions().begin(), trail.decisions().begin() + kept);
    for (const Variable variable : *projection_) {
        if (const Literal literal{variable}; trail.levelOf(literal) > kept) {
            assumptions.push_back(literal.negatedIf(trail.isFalse(literal)));
        }
    }
    if (assumptions.size() > kept) {
        [[maybe_unused]] const Outcome outcome = engine_.solve(assumptions);
        assert(outcome == Outcome::Satisfiable);
    }
    return size32(assumptions);
}

void Enumerator::startAt(Path path) {
    path_ = std::move(path);
    openBranches_.clear();
    exhausted_ = false;
}

std::optional<Path> Enumerator::giveAwayBranch() {
    if (openBranches_.empty()) {
        return std::nullopt;
    }
    Path branch(path_.begin(), path_.begin() + openBranches_.front() + 1);
    branch.back() = ~branch.back();
    openBranches_.erase(openBranches_.begin());
    return branch;
}

std::optional<Path> Enumerator::giveAwayHalf() {
    const std::optional<Variable> pivot = lookAhead(engine_, path_, projection_.value());
    if (!pivot) {
        return std::nullopt;
    }
    Path half = path_;
    half.emplace_back(*pivot);
    path_.push_back(~half.back());
    return half;
}

Outcome Enumerator::next(Budget budget) {
    while (!exhausted_) {
        const Outcome outcome = engine_.solve(path_, budget);
        if (outcome == Outcome::Unsatisfiable) {
            leaveSubtree(engine_.core().empty() ? 0 : engine_.trail().level() + 1);
            continue;
        }
        if (outcome == Outcome::Satisfiable) {
            const Trail& trail = engine_.trail();
            const Level depth = projection_ ? decideProjection() : trail.level();
            assert(std::ranges::equal(path_, trail.decisions().first(path_.size())));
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
    assert(std::ranges::is_sorted(openBranches_) && (openBranches_.empty() || openBranches_.back() < path_.size()));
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
