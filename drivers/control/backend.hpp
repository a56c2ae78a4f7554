#pragma once

#include "drivers/control/assembler.hpp"
#include "drivers/control/atoms.hpp"

#include <unordered_map>

namespace dlpa::control {

using Numbers = std::span<const AtomNumber>;
using WeightedNumbers = std::span<const std::pair<AtomNumber, Integer>>;

/// Takes ground statements over numbered atoms, as aspif has them. Each takes effect at once, but for the atom of a new
/// term: that waits for its first use, since a fact needs none.
class Backend {
public:
    Backend(Assembler assembler, Atoms& atoms) : assembler_{assembler}, atoms_{atoms} {}

    [[nodiscard]] const Assembler& assembler() const { return assembler_; }

    AtomNumber addAtom() { return atoms_.reserve(); }
    AtomNumber addAtom(const Term& atom);
    void addRule(HeadKind kind, Numbers head, Numbers body);
    void addWeightRule(HeadKind kind, Numbers head, Integer bound, WeightedNumbers body);
    void addMinimize(Integer level, WeightedNumbers terms);
    void addProjection(Numbers atoms);
    void addExternal(AtomNumber atom, ExternalValue value);
    void addHeuristic(AtomNumber atom, Modifier modifier, Integer bias, Integer priority, Numbers condition);
    void addEdge(Integer from, Integer to, Numbers condition);

    /// Enters the atoms that still wait.
    void settle();

private:
    GroundLiteral truthOf(AtomNumber literal);
    std::vector<GroundLiteral> truthsOf(Numbers literals);
    std::vector<GroundLiteral> truthsOfAtoms(Numbers atoms);
    /// False if it has no name.
    bool addFact(AtomNumber atom);
    std::optional<Term> takeWaiting(AtomNumber atom);

    Assembler assembler_;
    Atoms& atoms_;
    std::unordered_map<Term, AtomNumber> waitingByTerm_;
    std::map<AtomNumber, const Term*> waiting_;
};

} // namespace dlpa::control
