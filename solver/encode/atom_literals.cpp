#include "solver/encode/atom_literals.hpp"

namespace dlpa::solver {

AtomLiterals::AtomLiterals(std::size_t atomLimit, std::span<const Literal> earlier, Circuit& circuit)
    : circuit_{circuit}, literals_(atomLimit) {
    parents_.reserve(atomLimit);
    for (const AtomId atom : IdRange<AtomId>{atomLimit}) {
        parents_.emplace_back(atom);
    }
    assert(earlier.size() <= atomLimit);
    std::ranges::copy(earlier, literals_.begin());
    literals_[alwaysTrue.id()] = trueLiteral;
}

GroundLiteral AtomLiterals::representative(GroundLiteral literal) {
    while (parents_[literal.id()].id() != literal.id()) {
        GroundLiteral& parent = parents_[literal.id()];
        parent = parents_[parent.id()].negatedIf(parent.negative());
        literal = parent.negatedIf(literal.negative());
    }
    return literal;
}

void AtomLiterals::merge(GroundLiteral left, GroundLiteral right) {
    // The earlier atom represents the class, so atom 0 always does.
    const auto [kept, joined] = std::minmax({representative(left), representative(right)});
    if (kept == ~joined) {
        circuit_.engine().addClause({falseLiteral});
    } else if (literals_[joined.id()]) {
        circuit_.equate((*this)(kept), (*this)(joined));
    } else if (kept != joined) {
        parents_[joined.id()] = kept.negatedIf(joined.negative());
    }
}

Literal AtomLiterals::operator()(GroundLiteral literal) {
    const GroundLiteral root = representative(literal);
    std::optional<Literal>& known = literals_[root.id()];
    if (!known) {
        known = circuit_.engine().addVariable();
    }
    return known->negatedIf(root.negative());
}

std::optional<Literal> AtomLiterals::existing(AtomId atom) {
    const GroundLiteral root = representative(GroundLiteral{atom});
    return literals_[root.id()] ? std::optional{(*this)(root)} : std::nullopt;
}

void AtomLiterals::define(AtomId atom, Literal literal) {
    if (const std::optional<Literal> known = existing(atom)) {
        circuit_.equate(*known, literal);
    } else {
        const GroundLiteral root = representative(GroundLiteral{atom});
        literals_[root.id()] = literal.negatedIf(root.negative());
    }
}

} // namespace dlpa::solver
