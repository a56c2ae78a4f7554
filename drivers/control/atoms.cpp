#include "drivers/control/atoms.hpp"

#include "common/base/formatted.hpp"
#include "drivers/control/conversion.hpp"

namespace dlpa::control {
namespace {

/// A client may skip numbers, but not so many that a slip takes all memory.
constexpr std::size_t longestGap = std::size_t{1} << 24U;

} // namespace

std::optional<PredicateId> Atoms::findPredicate(const Signature& signature) const {
    const std::optional<PredicateId> predicate = store_.predicates().find(signature);
    return predicate && store_.visibilityOf(*predicate) != Visibility::Auxiliary ? predicate : std::nullopt;
}

std::optional<AtomPlace> Atoms::find(const Term& atom) const {
    const auto predicate = atom.kind() == Term::Kind::Function ? findPredicate(signatureOf(atom)) : std::nullopt;
    const auto arguments = predicate ? findArgumentsOf(atom, symbols_) : std::nullopt;
    return arguments ? store_.find(*predicate, *arguments) : std::nullopt;
}

Term Atoms::termAt(AtomPlace place) const {
    return termOf(signature(place.predicate), store_.arguments(place), symbols_);
}

GroundLiteral Atoms::truthOf(const Term& atom) const {
    const std::optional<AtomPlace> place = find(atom);
    return place ? store_.truth(*place) : neverTrue;
}

GroundLiteral Atoms::truthOfNumber(AtomNumber literal) const {
    if (literal == 0) {
        throw Failure{"dlpa", "0 is not a literal"};
    }
    const auto number = static_cast<std::size_t>(std::abs(Integer{literal}));
    const Entry entry = number < entries_.size() ? entries_[number] : Entry{};
    if (entry.meaning == Meaning::Helper) {
        throw Failure{"dlpa", formatted("the atom {} only spells out an aggregate for an observer", number),
                      "dlpa solves the aggregate as it is, so use the atom that its rules derive"};
    }
    return (entry.meaning == Meaning::Named ? store_.truth(entry.place) : entry.truth).negatedIf(literal < 0);
}

std::vector<PredicateId> Atoms::predicates() const {
    std::vector<PredicateId> all;
    for (const PredicateId predicate : store_.predicates().ids()) {
        if (store_.visibilityOf(predicate) != Visibility::Auxiliary) {
            all.push_back(predicate);
        }
    }
    return all;
}

AtomNumber Atoms::add(const Entry& entry) {
    if (entries_.size() >= mostAtoms) {
        throw std::length_error{"2^30 atoms or more"};
    }
    entries_.push_back(entry);
    return static_cast<AtomNumber>(entries_.size() - 1);
}

AtomNumber& Atoms::slotFor(AtomPlace place) {
    byPlace_.resize(std::max<std::size_t>(byPlace_.size(), place.predicate.index() + 1));
    std::vector<AtomNumber>& numbers = byPlace_[place.predicate];
    numbers.resize(std::max<std::size_t>(numbers.size(), place.row + 1));
    return numbers[place.row];
}

AtomNumber& Atoms::slotFor(AtomId atom) {
    byAtom_.resize(std::max<std::size_t>(byAtom_.size(), atom.index() + 1));
    return byAtom_[atom];
}

AtomNumber Atoms::numberAt(AtomPlace place) {
    if (slotFor(place) == 0) {
        const AtomId atom = store_.truth(place).id();
        bind(atom == alwaysTrue.id() ? reserve() : numberOf(atom), place);
    }
    return slotFor(place);
}

AtomNumber Atoms::numberOf(AtomId atom) {
    if (slotFor(atom) == 0) {
        bind(reserve(), atom);
    }
    return slotFor(atom);
}

AtomNumber Atoms::numberOf(const Term& atom) {
    if (const std::optional<AtomPlace> place = find(atom)) {
        return numberAt(*place);
    }
    return falsity_ = falsity_ != 0 ? falsity_ : add({Meaning::Unnamed});
}

void Atoms::reserveUpTo(AtomNumber number) {
    const auto wanted = static_cast<std::size_t>(number) + 1;
    if (number <= 0 || wanted > std::min<std::size_t>(entries_.size() + longestGap, mostAtoms)) {
        throw Failure{"dlpa", formatted("{} is not the number of an atom", number), "get one from the backend"};
    }
    entries_.resize(std::max(entries_.size(), wanted));
}

std::optional<AtomPlace> Atoms::placeOf(AtomNumber number) const {
    return entries_[number].meaning == Meaning::Named ? std::optional{entries_[number].place} : std::nullopt;
}

void Atoms::bind(AtomNumber number, AtomPlace place) {
    entries_[number] = {.meaning = Meaning::Named, .place = place};
    slotFor(place) = number;
    if (const AtomId atom = store_.truth(place).id(); atom != alwaysTrue.id()) {
        slotFor(atom) = number;
    }
}

void Atoms::bind(AtomNumber number, AtomId atom) {
    entries_[number] = {Meaning::Unnamed, GroundLiteral{atom}};
    slotFor(atom) = number;
}

} // namespace dlpa::control
