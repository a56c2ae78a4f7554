#pragma once

#include "common/containers/id_window.hpp"
#include "common/program/records.hpp"
#include "solver/encode/circuit.hpp"

namespace dlpa::solver {

/// Maps the atoms of a program to literals of an engine. Atoms that are equivalent, or each other's opposite,
/// share a variable: `in v out.` needs just one.
class AtomLiterals {
public:
    /// The first atoms, and at least atom 0, have their literals from an earlier translation. Those must outlive it.
    AtomLiterals(std::size_t atomLimit, const IdVector<AtomId, Literal>& earlier, Circuit& circuit);

    /// Only before any new atom has a literal.
    void merge(GroundLiteral left, GroundLiteral right);
    /// The same literal for all that are merged, and alwaysTrue or neverTrue where it can be.
    [[nodiscard]] GroundLiteral representative(GroundLiteral literal);

    /// Makes a variable on first use.
    Literal operator()(GroundLiteral literal);
    [[nodiscard]] std::optional<Literal> existing(AtomId atom);
    /// Makes the atom equivalent to the literal.
    void define(AtomId atom, Literal literal);

private:
    [[nodiscard]] GroundLiteral parentOf(AtomId atom) {
        return parents_.contains(atom) ? parents_[atom] : GroundLiteral{atom};
    }
    [[nodiscard]] std::optional<Literal> literalOf(AtomId root) {
        return literals_.contains(root) ? literals_[root] : earlier_[root];
    }

    Circuit& circuit_;
    const IdVector<AtomId, Literal>& earlier_;
    IdWindow<AtomId, GroundLiteral> parents_;           ///< a union-find forest with signs
    IdWindow<AtomId, std::optional<Literal>> literals_; ///< of the representatives
};

} // namespace dlpa::solver
