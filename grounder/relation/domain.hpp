#pragma once

#include "grounder/relation/column_index.hpp"
#include "grounder/relation/parallel_inserter.hpp"
#include "grounder/relation/value_index.hpp"

#include <memory>

namespace dlpa::grounder {

/// Which rows a step of semi-naive evaluation reads.
enum class Generation : std::uint8_t { All, Old, New };

struct RowRange {
    Row first;
    Row last; ///< not included
};

/// The atoms of one predicate that rules can derive, and what is known of each.
class Domain {
public:
    /// The planner takes it to be `magnification` times as large as it is.
    Domain(std::uint32_t arity, double magnification)
        : atoms_{arity}, magnification_{magnification}, distinct_(arity) {}

    [[nodiscard]] const Relation& atoms() const { return atoms_; }
    /// A new atom starts as a fact. One that an earlier step has lost was never written, and is new too.
    Interned insert(std::span<const Symbol> arguments) {
        assert(!complete_);
        const Interned row = atoms_.insert(arguments);
        return hasLost_ && !row.isNew && truth(row.number) == neverTrue ? Interned{atoms_.repeat(row.number), true}
                                                                        : row;
    }
    void insert(std::span<const Tuples> batches, ParallelInserter& inserter) { inserter.insert(atoms_, batches); }

    /// alwaysTrue for a fact, neverTrue for an atom that lost all its rules, and otherwise the ground atom.
    [[nodiscard]] GroundLiteral truth(Row row) const { return row < truths_.size() ? truths_[row] : alwaysTrue; }
    void setTruth(Row row, GroundLiteral truth);
    /// Between steps: the atom is false from now on.
    void lose(Row row);
    [[nodiscard]] bool onlyFacts() const { return truths_.empty(); }

    /// Joins see a row only from the round after its insertion, in which it is new.
    void beginRound() {
        assert(!complete_ && oldEnd_ == newEnd_);
        newEnd_ = atoms_.size();
    }
    /// A round for joins that have sat out the last few: all rows from `first` on are new to them.
    void repeatRounds(Row first) {
        assert(first <= newEnd_);
        oldEnd_ = first;
    }
    void endRound() { oldEnd_ = newEnd_; }
    [[nodiscard]] RowRange rows(Generation generation) const {
        return {generation == Generation::New ? oldEnd_ : 0, generation == Generation::Old ? oldEnd_ : newEnd_};
    }

    /// No more atoms will come in this step.
    void markComplete();
    /// A later step gives the predicate rules or facts. The atoms that it has are old to them.
    void reopen();
    [[nodiscard]] bool complete() const { return complete_; }
    /// Each atom, present or to come, is known to be true or false.
    [[nodiscard]] bool decided() const { return decided_; }
    void expectOnlyFacts() { decided_ = true; }

    // An index stays where it is until the domain is reopened, and is empty until a join needs it.
    ColumnIndex& index(const std::vector<Place>& places);
    ValueIndex& valueIndex(const ValueIndex::Columns& columns);
    // Estimates.
    [[nodiscard]] double apparentSize() const { return newEnd_ * magnification_; }
    double distinctValues(std::uint32_t column);

private:
    struct Estimate {
        Row rows = 0;
        double distinct = 1;
    };

    Relation atoms_;
    double magnification_;
    std::vector<GroundLiteral> truths_; ///< ends where only facts follow
    Row oldEnd_ = 0;
    Row newEnd_ = 0;
    bool complete_ = false;
    bool decided_ = false;
    // Of the rows up to `surveyed_`.
    Row surveyed_ = 0;
    bool hasOpen_ = false;
    bool hasLost_ = false;
    std::vector<std::unique_ptr<ColumnIndex>> indexes_;
    std::vector<std::unique_ptr<ValueIndex>> valueIndexes_;
    std::vector<Estimate> distinct_;
};

using Domains = IdVector<PredicateId, Domain>;

} // namespace dlpa::grounder
