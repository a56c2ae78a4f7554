#pragma once

#include "grounder/instantiate/emitter.hpp"
#include "grounder/instantiate/pending_rules.hpp"
#include "grounder/relation/domain.hpp"

namespace dlpa::grounder {

/// Thrown when an atom that has been solved, and that is not external, is derived again.
struct Redefinition {
    PredicateId predicate;
    Row row;
    std::optional<Location> statement{};
};

/// Takes what the rules of the component in progress derive. The undecided part waits until the component is
/// complete, because a later instance can make an atom a fact, and an atom under `not` may never be derived.
class Derivations {
public:
    Derivations(Domains& domains, Emitter& emitter, ThreadTeam& team);

    void addFact(PredicateId predicate, std::span<const Symbol> arguments) {
        Domain& domain = domains_[predicate];
        const Interned row = domain.insert(arguments);
        if (row.isNew) {
            noteGrowth(predicate);
        }
        if (hasOpenAtoms(domain)) {
            confirm(predicate, row);
        }
    }
    /// As addFact for each in turn, but on all threads where that pays.
    void addFacts(PredicateId predicate, std::span<const Tuples> batches);
    /// The atom's provisional literal, or alwaysTrue if it is a fact.
    GroundLiteral addPossible(PredicateId predicate, std::span<const Symbol> arguments);
    /// A provisional literal for an atom that has not been derived so far.
    GroundLiteral await(PredicateId predicate, std::span<const Symbol> arguments);
    void addRule(const Rule& origin, std::span<const GroundLiteral> head, std::span<const GroundLiteral> body) {
        rules_.add(origin, head, body);
        ++output_;
    }

    /// A deferred rule may derive the atom.
    void addDiscovered(PredicateId predicate, std::span<const Symbol> arguments);

    /// An #external may declare the atom. That is no fault even if an earlier step has given it rules.
    void addDeclared(PredicateId predicate, std::span<const Symbol> arguments);

    /// A predicate that lasts until the component is finished and is never written. It moves the domains.
    PredicateId addScratch(std::uint32_t arity);
    [[nodiscard]] bool isScratch(PredicateId predicate) const { return predicate.index() >= firstScratch_; }

    /// Readies the domain for this step.
    void openInput(PredicateId predicate);
    /// The facts since then were given, not derived.
    void closeInput(PredicateId predicate) { progress_[predicate].inputRows = domains_[predicate].atoms().size(); }
    /// The atoms and rules that it has taken.
    [[nodiscard]] std::uint64_t output() const { return output_; }
    /// Moves the predicates that gained atoms since the last call into `grown`.
    void takeGrown(std::vector<PredicateId>& grown);

    /// Simplifies and writes the component, and leaves its domains complete.
    void finishComponent(std::span<const PredicateId> predicates);

private:
    struct Awaited {
        Relation atoms;
        std::vector<GroundLiteral> literals;
    };
    /// An atom of an earlier step that is being derived. It is provisional until the component is complete.
    struct Revived {
        PredicateId predicate;
        Row row;
        std::uint32_t number;
        AtomId atom;
    };
    struct Progress {
        Row oldRows = 0; ///< from earlier steps
        Row inputRows = 0;
        bool grown = false;
        std::unique_ptr<Awaited> awaited;
    };

    void noteGrowth(PredicateId predicate, Row atoms = 1) {
        output_ += atoms;
        if (!std::exchange(progress_[predicate].grown, true)) {
            grown_.push_back(predicate);
        }
    }
    [[nodiscard]] bool hasOpenAtoms(const Domain& domain) const { return !verdicts_.empty() || !domain.onlyFacts(); }
    /// Of an atom that is being derived once more.
    GroundLiteral truthSoFar(PredicateId predicate, Row row);
    GroundLiteral revive(PredicateId predicate, Row row);
    void settleRevived(std::vector<GroundLiteral>& finalTruths);
    void confirm(PredicateId predicate, Interned row);
    GroundLiteral newProvisionalAtom();
    [[nodiscard]] std::optional<GroundLiteral> findAwaited(PredicateId predicate, Row row) const;
    void writeAtoms(PredicateId predicate, std::vector<GroundLiteral>& finalTruths);
    void writeRules(const std::vector<bool>& alive, const std::vector<GroundLiteral>& finalTruths);

    Domains& domains_;
    Emitter& emitter_;
    ParallelInserter inserter_;
    IdVector<PredicateId, Progress> progress_;
    std::uint32_t firstScratch_;
    std::vector<PredicateId> grown_;
    std::vector<Truth> verdicts_; ///< by provisional atom
    PendingRules rules_;
    std::vector<Revived> revived_;
    std::uint64_t output_ = 0;
};

} // namespace dlpa::grounder
