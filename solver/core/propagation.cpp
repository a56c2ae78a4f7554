#include "solver/core/propagation.hpp"

#include "common/containers/lists.hpp"

namespace dlpa::solver {

Propagation::Propagation(const Propagation& original, const Tuning& tuning)
    : tuning_{tuning}, trail_{original.trail_}, clauses_{original.clauses_, tuning},
      inconsistent_{original.inconsistent_}, isEliminated_{original.isEliminated_},
      eliminatedCount_{original.eliminatedCount_}, audit_{original.audit_} {
    assert(trail_.level() == 0);
    for (const auto& propagator : original.propagators_) {
        adopt(propagator->copy());
    }
}

Variable Propagation::addVariable() {
    if (trail_.variableCount() == std::numeric_limits<std::int32_t>::max()) {
        throw std::length_error{"2^31 variables"};
    }
    clauses_.resize(trail_.variableCount() + 1);
    isEliminated_.push_back(false);
    return trail_.addVariable();
}

Propagator& Propagation::adopt(std::unique_ptr<Propagator> propagator) {
    assert(propagators_.size() <= std::numeric_limits<std::uint8_t>::max());
    propagator->number_ = static_cast<std::uint8_t>(propagators_.size());
    cheapestFirst_.push_back(propagator.get());
    std::ranges::stable_sort(cheapestFirst_, {}, &Propagator::cost);
    return *propagators_.emplace_back(std::move(propagator));
}

void Propagation::addClause(std::span<const Literal> literals, std::uint32_t glue, ClauseStatus::Stage stage) {
    assert(trail_.level() == 0);
    if (audit_) {
        audit_->check(literals);
    }
    if (!trail_.copyUnlessSatisfied(literals, clause_)) {
        return;
    }
    if (clause_.size() != 2 || clause_[0].id() == clause_[1].id()) {
        sortAndDeduplicate(clause_);
        if (std::ranges::adjacent_find(clause_, {}, &Literal::id) != clause_.end()) {
            return;
        }
    }
    if (clause_.empty()) {
        inconsistent_ = true;
    } else if (clause_.size() == 1) {
        trail_.assign(clause_.front(), {});
    } else {
        clauses_.add(clause_, glue, stage);
    }
}

Reason Propagation::learn(std::span<const Literal> literals, std::uint32_t glue) {
    assert(std::ranges::all_of(literals, [&](Literal literal) { return trail_.isFalse(literal); }));
    if (audit_) {
        audit_->check(literals);
    }
    return clauses_.add(literals, glue);
}

void Propagation::markEliminated(Variable variable) {
    assert(trail_.level() == 0 && !isEliminated_[variable]);
    trail_.assign(~Literal{variable}, {});
    isEliminated_[variable] = true;
    ++eliminatedCount_;
}

void Propagation::reactivate(std::span<const Variable> variables) {
    for (const Variable variable : variables) {
        assert(isEliminated_[variable]);
        isEliminated_[variable] = false;
        --eliminatedCount_;
    }
    trail_.unassign(variables);
    // The trail is shorter now, and all have read it to its end.
    std::ranges::for_each(propagators_, [&](const auto& propagator) { propagator->undo(trail_, 0); });
    clauses_.undo(trail_.size());
}

bool Propagation::propagate() {
    if (inconsistent_) {
        return false;
    }
    const std::uint32_t before = trail_.size();
    const bool consistent = reachFixpoint();
    assert(consistent || trail_.isFalse(trail_.conflict().literal));
    inconsistent_ = !consistent && trail_.level() == 0;
    if (audit_) {
        std::ranges::for_each(trail_.from(before),
                              [&](Literal implied) { auditReason(implied, trail_.reasonOf(implied)); });
        if (!consistent) {
            auditReason(trail_.conflict().literal, trail_.conflict().reason);
        }
    }
    return consistent;
}

void Propagation::auditReason(Literal implied, Reason reason) {
    std::vector<Literal> clause;
    appendCauses(implied, reason, clause);
    std::ranges::transform(clause, clause.begin(), [](Literal cause) { return ~cause; });
    clause.push_back(implied);
    audit_->check(clause);
}

bool Propagation::reachFixpoint() {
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

std::uint64_t Propagation::ticks() const {
    std::uint64_t ticks = clauses_.ticks() + charged_;
    for (const Propagator* propagator : cheapestFirst_) {
        ticks += propagator->ticks();
    }
    return ticks;
}

void Propagation::backtrack(Level level) {
    if (level >= trail_.level()) {
        return;
    }
    for (const auto& propagator : propagators_) {
        propagator->undo(trail_, level);
    }
    trail_.backtrack(level);
    clauses_.undo(trail_.size());
}

} // namespace dlpa::solver
