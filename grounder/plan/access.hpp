#pragma once

#include "grounder/analyse/binding.hpp"
#include "grounder/plan/plan.hpp"

namespace dlpa::grounder {

/// Decides how a step gets at the rows of an atom, given the variables that are bound at the moment.
class AtomAccess {
public:
    AtomAccess(const Conjunction& literals, const BoundSlots& bound);

    [[nodiscard]] double expectedMatches(const Atom& atom, Domains& domains) const;
    /// Fills in the kind, the key and the columns to read.
    void compile(const Atom& atom, Step& step) const;
    /// Lets the step skip the rows that a later comparison would reject, if there is one that it can use.
    void addMeasure(Step& step) const;
    /// Whether a function term, an equation or two limits can lead to just a few rows of this atom.
    [[nodiscard]] bool hasNarrowIndex(const Literal& literal) const;

private:
    /// Calls `visit(place, term)` for each bound argument, and each bound part of a function term that an argument
    /// has to match.
    template <class Visit> void forEachKeyPart(const Atom& atom, const Visit& visit) const;
    template <class Visit> void forEachBoundPart(const Term& term, Place& place, const Visit& visit) const;

    const Conjunction& literals_;
    const BoundSlots& bound_;
    IdVector<Slot, const Term*> patterns_; ///< the function term that a variable must equal, if any
};

} // namespace dlpa::grounder
