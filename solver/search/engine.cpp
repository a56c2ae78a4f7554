#include "solver/search/engine.hpp"

#include "common/containers/lists.hpp"

#include <algorithm>

namespace dlpa::solver {

Engine::Engine(const SearchOptions& options) : options_{options}, schedule_{options} {
    trail_.assign(addVariable(), {});
}

Literal Engine::addVariable() {
    if (trail_.variableCount() == std::numeric_limits<std::int32_t>::max()) {
        throw std::length_error{"2^31 variables"};
    }
    const Variable variable = trail_.addVariable();
    clauses_.addVariable();
    order_.addVariable(variable);
    return Literal{variable};
}

Propagator& Engine::adopt(std::unique_ptr<Propagator> propagator) {
    propagator->number_ = static_cast<std::uint8_t>(propagators_.size());
    cheapestFirst_.push_back(propagator.get());
    std::ranges::stable_sort(cheapestFirst_, {}, &Propagator::cost);
    return *propagators_.emplace_back(std::move(propagator));
}

void Engine::addClause(std::span<const Literal> literals) {
    backtrack(0);
    clause_.clear();
    for (const Literal literal : literals) {
        if (trail_.isTrue(literal)) {
            return;
        }
        if (trail_.isOpen(literal)) {
            clause_.push_back(literal);
        }
    }
    sortAndDeduplicate(clause_);
    if (std::ranges::adjacent_find(clause_, {}, &Literal::id) != clause_.end()) {
        return;
    }
    if (clause_.empty()) {
        inconsistent_ = true;
    } else if (clause_.size() == 1) {
        trail_.assign(clause_.front(), {});
    } else {
        clauses_.add(clause_, 0);
    }
}

void Engine::backtrack(Level level) {
    if (level >= trail_.level()) {
        return;
    }
    for (const auto& propagator : propagators_) {
        propagator->undo(trail_, level);
    }

    for (const Literal literal : trail_.from(trail_.endOf(level))) {
        order_.noteUnassigned(literal);
    }
    trail_.backtrack(level);
    clauses_.undo(trail_.size());
}

bool Engine::propagate() {
    while (clauses_.propagate(trail_)) {
        const std::uint32_t assigned = trail_.size();
        for (auto next = cheapestFirst_.begin(); trail_.size() == assigned; ++next) {
            if (next == cheapestFirst_.end()) {
                return true;
            }
            if (!(*next)->propagate(trail_)) {
                return false;
            }
        }
    }
    return false;
}

bool Engine::propagateAtRoot() {
    backtrack(0);
    inconsistent_ = inconsistent_ || !propagate();
    return !inconsistent_;
}

Outcome Engine::solve(std::span<const Literal> assumptions, std::uint64_t conflictBudget) {
    const auto agreeing = std::ranges::mismatch(assumptions, trail_.decisions()).in1 - assumptions.begin();
    backtrack(static_cast<Level>(agreeing));
    core_.clear();
    const std::uint64_t conflictLimit = statistics_.conflicts + conflictBudget;
    while (!inconsistent_) {
        if (!propagate()) {
            resolveConflict();
        } else if (statistics_.conflicts >= conflictLimit) {
            return Outcome::Unknown;
        } else if (schedule_.restartDue(statistics_.conflicts)) {
            backtrack(size32(assumptions));
            schedule_.noteRestart(statistics_.conflicts);
            ++statistics_.restarts;
        } else if (schedule_.reductionDue(statistics_.conflicts)) {
            clauses_.reduce(trail_);
            schedule_.noteReduction(statistics_.conflicts);
            ++statistics_.reductions;
        } else if (schedule_.strengtheningDue(statistics_.conflicts)) {
            backtrack(0);
            for (const auto& propagator : propagators_) {
                propagator->strengthen(*this);
            }
            schedule_.noteStrengthening(statistics_.conflicts);
        } else if (const std::optional<Outcome> outcome = extend(assumptions)) {
            return *outcome;
        }
    }
    return Outcome::Unsatisfiable;
}

/// Takes the next assumption or decision, or checks the total assignment.
std::optional<Outcome> Engine::extend(std::span<const Literal> assumptions) {
    while (trail_.level() < assumptions.size()) {
        const Literal assumption = assumptions[trail_.level()];
        if (trail_.isFalse(assumption)) {
            analysis_.findCore(assumption, core_);
            return Outcome::Unsatisfiable;
        }
        const bool isNews = trail_.isOpen(assumption);
        trail_.decide(assumption);
        if (isNews) {
            return std::nullopt;
        }
    }
    if (const std::optional<Literal> decision = order_.pick(trail_)) {
        ++statistics_.decisions;
        trail_.decide(*decision);
        return std::nullopt;
    }
    return passesChecks() ? std::optional{Outcome::Satisfiable} : std::nullopt;
}

bool Engine::passesChecks() {
    for (const auto& check : checks_) {
        ++statistics_.modelChecks;
        if (std::vector<Literal> violated; !check->accepts(trail_, violated)) {
            ++statistics_.conflicts;
            sortAndDeduplicate(violated);
            std::erase_if(violated, [&](Literal literal) { return trail_.levelOf(literal) == 0; });
            addFalsified(violated);
            return false;
        }
    }
    return true;
}

void Engine::resolveConflict() {
    ++statistics_.conflicts;
    if (trail_.level() == 0) {
        inconsistent_ = true;
        return;
    }
    analysis_.causesOf(trail_.conflict(), causes_);
    learnFrom(causes_);
}

void Engine::learnFrom(std::span<const Literal> causes) {
    Level highest = 0;
    for (const Literal cause : causes) {
        highest = std::max(highest, trail_.levelOf(cause));
    }
    backtrack(highest);
    if (highest == 0) {
        inconsistent_ = true;
        return;
    }
    analysis_.learn(causes, clause_);
    order_.decay();
    addFalsified(clause_);
}

/// Learns a clause whose literals are all false, and jumps back to where it is not.
void Engine::addFalsified(std::vector<Literal>& clause) {
    if (clause.size() <= 1) {
        const Literal only = clause.empty() ? falseLiteral : clause.front();
        addClause({only});
        return;
    }
    const auto levelOf = [&](Literal literal) { return trail_.levelOf(literal); };
    for (const auto watched : {clause.begin(), clause.begin() + 1}) {
        std::iter_swap(watched, std::ranges::max_element(watched, clause.end(), {}, levelOf));
    }
    const Reason reason = clauses_.add(clause, std::max(1U, analysis_.glueOf(clause) - 1));
    if (levelOf(clause[0]) > levelOf(clause[1])) {
        backtrack(levelOf(clause[1]));
        trail_.assign(clause[0], reason);
    } else {
        analysis_.causesOf({clause[0], reason}, causes_);
        learnFrom(causes_);
    }
}

} // namespace dlpa::solver
