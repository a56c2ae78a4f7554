#pragma once

#include "common/program/records.hpp"
#include "solver/encode/circuit.hpp"

namespace dlpa::solver {

/// Maps the atoms of a program to literals of an engine. Atoms that are equivalent, or each other's opposite,
/// share a variable: `in v out.` needs just one.
class AtomLiterals {
public:
    /// The first atoms have their literals from an earlier translation.
    AtomLiterals(std::size_t atomLimit, std::span<const Literal> earlier, Circuit& circuit);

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
    Circuit& circuit_;
    IdVector<AtomId, GroundLiteral> parents_;           ///< a union-find forest with signs
    IdVector<AtomId, std::optional<Literal>> literals_; ///< of the representatives
};

} // namespace dlpa::solver
