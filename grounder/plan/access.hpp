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
    /// Lets the step skip the rows that a comparison among the `later` literals would reject, if it can use one.
    void addMeasure(Step& step, std::span<const Literal* const> later) const;
    /// Whether a function term, an equation or two limits can lead to just a few rows of this atom.
    [[nodiscard]] bool hasNarrowIndex(const Literal& literal, std::span<const Literal* const> later) const;
    /// Whether a bound variable narrows the rows.
    [[nodiscard]] bool isJoined(const Atom& atom) const;
    /// The values that every row must have, and their places.
    void findConstants(const Atom& atom, std::vector<Place>& places, std::vector<Symbol>& values) const;

private:
    /// Calls `visit(place, term)` for each bound argument, and each bound part of a function term that an argument
    /// has to match.
    template <class Visit> void forEachKeyPart(const Atom& atom, const Visit& visit) const;
    template <class Visit> void forEachBoundPart(const Term& term, Place& place, const Visit& visit) const;

    const BoundSlots& bound_;
    IdVector<Slot, const Term*> patterns_; ///< the function term that a variable must equal, if any
};

} // namespace dlpa::grounder
