#pragma once

#include "drivers/control/term.hpp"
#include "grounder/instantiate/store.hpp"

namespace dlpa::control {

using grounder::AtomPlace;

/// How a client names an atom in ground statements, as in aspif: from 1, and negative for its negation.
using AtomNumber = std::int32_t;

/// The atoms of a program by their terms and by their numbers. Facts have numbers too. Each is given on first use.
class Atoms {
public:
    Atoms(const grounder::Store& store, const SymbolTable& symbols) : store_{store}, symbols_{symbols} {}

    /// Unless it is false for good.
    [[nodiscard]] std::optional<AtomPlace> find(const Term& atom) const;
    [[nodiscard]] bool contains(AtomPlace place) const { return place.row < store_.rowCount(place.predicate); }
    [[nodiscard]] Term termAt(AtomPlace place) const;
    [[nodiscard]] GroundLiteral truthAt(AtomPlace place) const { return store_.truth(place); }
    /// neverTrue if there is no such atom.
    [[nodiscard]] GroundLiteral truthOf(const Term& atom) const;
    /// Likewise. Throws Failure for 0 and for a helper.
    [[nodiscard]] GroundLiteral truthOfNumber(AtomNumber literal) const;
    [[nodiscard]] bool isShown(AtomPlace place) const {
        return store_.visibilityOf(place.predicate) == Visibility::Shown;
    }

    /// The user's.
    [[nodiscard]] std::vector<PredicateId> predicates() const;
    [[nodiscard]] Signature signature(PredicateId predicate) const {
        return store_.predicates()[predicate].predicate.signature();
    }
    [[nodiscard]] std::optional<PredicateId> findPredicate(const Signature& signature) const;
    /// Visits the place of each atom that is not false for good.
    template <class Visit> void forEachOf(PredicateId predicate, Visit visit) const {
        for (grounder::Row row = 0; row < store_.rowCount(predicate); ++row) {
            if (store_.truth({predicate, row}) != neverTrue) {
                visit(AtomPlace{predicate, row});
            }
        }
    }

    AtomNumber numberAt(AtomPlace place);
    AtomNumber numberOf(AtomId atom);
    /// An atom that the program lacks has a number that is never true.
    AtomNumber numberOf(const Term& atom);
    /// For an atom that stands only in the rules that an observer gets for an aggregate.
    AtomNumber addHelper() { return add({Meaning::Helper}); }

    // For a backend, which hands out a number before it knows whether that will be a fact.
    AtomNumber reserve() { return add({}); }
    /// Numbers up to this one exist from now on.
    void reserveUpTo(AtomNumber number);
    [[nodiscard]] bool isReserved(AtomNumber number) const { return entries_[number].meaning == Meaning::Reserved; }
    [[nodiscard]] std::optional<AtomPlace> placeOf(AtomNumber number) const;
    void bind(AtomNumber number, AtomPlace place);
    void bind(AtomNumber number, AtomId atom);

private:
    enum class Meaning : std::uint8_t { Reserved, Named, Unnamed, Helper };
    struct Entry {
        Meaning meaning = Meaning::Reserved;
        GroundLiteral truth = neverTrue; ///< unless it is named
        AtomPlace place{};
    };

    AtomNumber add(const Entry& entry);
    AtomNumber& slotFor(AtomPlace place);
    AtomNumber& slotFor(AtomId atom);

    const grounder::Store& store_;
    const SymbolTable& symbols_;
    std::vector<Entry> entries_{1};
    // 0 where there is none yet.
    IdVector<PredicateId, std::vector<AtomNumber>> byPlace_;
    IdVector<AtomId, AtomNumber> byAtom_;
    AtomNumber falsity_ = 0;
};

} // namespace dlpa::control
