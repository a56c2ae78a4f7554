#pragma once

#include "solver/core/audit.hpp"
#include "solver/core/clauses.hpp"
#include "solver/core/propagator.hpp"

#include <memory>

namespace dlpa::solver {

/// The constraints and the current assignment: draws consequences, explains them and takes them back.
/// It makes no choices, so search and simplification can both drive it.
class Propagation {
public:
    /// The tuning must outlive it.
    explicit Propagation(const Tuning& tuning) : tuning_{tuning}, clauses_{tuning} {}
    /// A copy for another thread, at the root level.
    Propagation(const Propagation& original, const Tuning& tuning);

    Variable addVariable();
    Propagator& adopt(std::unique_ptr<Propagator> propagator);

    /// Only at the root level. Glue 0 makes the clause permanent.
    void addClause(std::span<const Literal> literals, std::uint32_t glue = 0,
                   ClauseStatus::Stage stage = ClauseStatus::Stage::Fresh);

    /// At any level; see Clauses::add.
    Reason learn(std::span<const Literal> literals, std::uint32_t glue);
    /// Gives a variable that no constraint has any more a value at the root level, so that search passes it by.
    void markEliminated(Variable variable);
    /// Takes that back. The root level is propagated.
    void reactivate(std::span<const Variable> variables);
    [[nodiscard]] bool isEliminated(Variable variable) const { return isEliminated_[variable]; }
    [[nodiscard]] std::uint32_t eliminatedCount() const { return eliminatedCount_; }
    /// From now on all new clauses and all reasons are checked against this model.
    void audit(Model known) { audit_.emplace(std::move(known)); }
    /// Tells the audit, if there is one, what a new variable stands for.
    void auditThreshold(Literal literal, std::span<const WeightedLiteral> terms, Integer bound) {
        if (audit_) {
            audit_->addThreshold(literal, terms, bound);
        }
    }

    /// Returns false at a conflict, which the trail then holds.
    [[nodiscard]] bool propagate();
    void backtrack(Level level);
    /// Appends the true literals that force `implied` for this reason.
    void appendCauses(Literal implied, Reason reason, std::vector<Literal>& causes) const;

    /// The constraints are known to have no model.
    [[nodiscard]] bool inconsistent() const { return inconsistent_; }
    [[nodiscard]] std::uint64_t ticks() const;
    /// For work on the trail that is done elsewhere.
    void charge(std::uint64_t ticks) { charged_ += ticks; }

    [[nodiscard]] const Tuning& tuning() const { return tuning_; }
    [[nodiscard]] Trail& trail() { return trail_; }
    [[nodiscard]] const Trail& trail() const { return trail_; }
    [[nodiscard]] Clauses& clauses() { return clauses_; }
    [[nodiscard]] const Clauses& clauses() const { return clauses_; }
    [[nodiscard]] const std::vector<std::unique_ptr<Propagator>>& propagators() const { return propagators_; }

private:
    [[nodiscard]] bool reachFixpoint();
    void auditReason(Literal implied, Reason reason);

    const Tuning& tuning_;
    Trail trail_;
    Clauses clauses_;
    std::vector<std::unique_ptr<Propagator>> propagators_;
    std::vector<Propagator*> cheapestFirst_;
    bool inconsistent_ = false;
    IdVector<Variable, bool> isEliminated_;
    std::uint32_t eliminatedCount_ = 0;
    std::optional<Audit> audit_;
    mutable std::uint64_t charged_ = 0;
    std::vector<Literal> clause_;
};

inline void Propagation::appendCauses(Literal implied, Reason reason, std::vector<Literal>& causes) const {
    const std::size_t first = causes.size();
    switch (reason.kind) {
    case Reason::Kind::Decision: break;
    case Reason::Kind::Binary: causes.push_back(Literal::fromIndex(reason.data)); break;
    case Reason::Kind::Clause:
        for (const Literal literal : clauses_.literals(ClauseId{reason.data}).subspan(1)) {
            causes.push_back(~literal);
        }
        break;
    case Reason::Kind::Propagator:
        propagators_[reason.propagator]->explain(trail_, implied, reason.data, causes);
        charged_ += (causes.size() - first) / 4;
        break;
    }
    assert(std::ranges::all_of(std::span{causes}.subspan(first),
                               [&](Literal cause) { return trail_.precedes(cause, implied); }));
}

} // namespace dlpa::solver
