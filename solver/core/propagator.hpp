#pragma once

#include "solver/core/trail.hpp"
#include "solver/core/watch_lists.hpp"

#include <memory>

namespace dlpa::solver {

class Engine;
class Inequalities;

/// The literals whose truth matters beyond the clauses. Simplification may repair a model by making any other false.
class NeededLiterals {
public:
    explicit NeededLiterals(std::size_t variables) : needed_(variables * 2, false) {}

    void add(Literal literal) {
        if (needed_.contains(literal)) {
            needed_[literal] = true;
        }
    }
    void addBothSigns(Literal literal) {
        add(literal);
        add(~literal);
    }
    /// Variables that were made later are needed in both signs.
    [[nodiscard]] bool contains(Literal literal) const { return !needed_.contains(literal) || needed_[literal]; }

private:
    IdVector<Literal, bool> needed_;
};

/// Owns all constraints of one kind, so search pays one virtual call for a batch of assignments.
class Propagator {
public:
    /// Cheaper propagators reach their fixpoint before a dearer one runs.
    enum class Cost : std::uint8_t { Lowest, Low, Medium, High };

    Propagator() = default;
    Propagator& operator=(const Propagator&) = delete;
    virtual ~Propagator() = default;

    /// For another thread, at the root level. The two may share what search only reads, so neither gets constraints of
    /// the program afterwards.
    [[nodiscard]] virtual std::unique_ptr<Propagator> copy() const = 0;
    [[nodiscard]] virtual Cost cost() const { return Cost::Low; }

    /// Reads the trail from where it last stopped and implies what follows. Returns false at the first conflict.
    /// It is called again as long as it implies something, and every level ends in a fixpoint or is undone.
    [[nodiscard]] virtual bool propagate(Trail& trail) = 0;

    /// Appends true literals that force `implied` and precede it. `note` is what it passed to reason().
    /// This is done on demand, because conflict analysis never looks at most implied literals.
    virtual void explain(const Trail& trail, Literal implied, std::uint32_t note,
                         std::vector<Literal>& causes) const = 0;

    /// Forgets all above `level`. The trail still holds it during the call.
    virtual void undo(const Trail& trail, Level level) = 0;

    /// Names the literals that a model of its constraints may rest on.
    virtual void addNeeded(NeededLiterals& needed) const = 0;

    /// Adds as much of its constraints as is linear.
    virtual void addInequalities(Inequalities& /*inequalities*/) const {}

    /// Called now and then at the root level. It may add variables that the others determine, and implied clauses.
    virtual void strengthen(Engine& /*engine*/) {}

    /// At the root level. What it gets between these two calls, it forgets at the second.
    virtual void openScope() {}
    virtual void closeScope() {}

    [[nodiscard]] bool hasAdvice() const { return hasAdvice_; }
    /// At a fixpoint, if it has advice: appends decisions that would spare it much work, in their order.
    virtual void advise(const Trail& /*trail*/, std::vector<Literal>& /*decisions*/) {}

    /// Its work so far, in the unit of Clauses::ticks.
    [[nodiscard]] std::uint64_t ticks() const { return ticks_; }

protected:
    Propagator(const Propagator&) = default;

    void charge(std::uint64_t ticks) { ticks_ += ticks; }
    void setHasAdvice(bool hasAdvice) { hasAdvice_ = hasAdvice; }
    [[nodiscard]] Reason reason(std::size_t note) const {
        return {Reason::Kind::Propagator, number_, static_cast<std::uint32_t>(note)};
    }

private:
    friend class Propagation;
    std::uint64_t ticks_ = 0;
    std::uint8_t number_ = 0;
    bool hasAdvice_ = false;
};

/// A test that is too dear to run after each decision.
class ModelCheck {
public:
    ModelCheck() = default;
    ModelCheck& operator=(const ModelCheck&) = delete;
    virtual ~ModelCheck() = default;

    virtual void prepareForCopies() = 0;
    /// For another engine, whose trail this is.
    [[nodiscard]] virtual std::unique_ptr<ModelCheck> copy(const Trail& trail) const = 0;
    /// If it refuses the assignment, it leaves a clause that every model satisfies and this assignment falsifies.
    /// It may accept any assignment that is not total.
    [[nodiscard]] virtual bool accepts(const Trail& trail, std::vector<Literal>& violated) = 0;
    /// After a refusal: appends decisions that lead to an assignment without the fault that it found.
    virtual void advise(const Trail& trail, std::vector<Literal>& decisions) const = 0;
    virtual void addNeeded(NeededLiterals& needed) const = 0;
    [[nodiscard]] virtual std::uint64_t ticks() const = 0;

protected:
    ModelCheck(const ModelCheck&) = default;
};

/// Entries that last as long as the level at which they were added.
template <class Entry> class LevelStack {
public:
    std::size_t push(Level level, Entry entry) {
        entries_.push_back({level, std::move(entry)});
        return entries_.size() - 1;
    }
    [[nodiscard]] const Entry& operator[](std::size_t position) const { return entries_[position].second; }

    /// Visits the entries that it drops, the latest first.
    template <class Visit> void dropAbove(Level level, Visit visit) {
        for (; !entries_.empty() && entries_.back().first > level; entries_.pop_back()) {
            visit(entries_.back().second);
        }
    }
    void dropAbove(Level level) {
        dropAbove(level, [](const Entry&) {});
    }

private:
    std::vector<std::pair<Level, Entry>> entries_;
};

} // namespace dlpa::solver
