#include "solver/encode/atom_literals.hpp"

namespace dlpa::solver {

AtomLiterals::AtomLiterals(std::size_t atomLimit, const IdVector<AtomId, Literal>& earlier, Circuit& circuit)
    : circuit_{circuit}, earlier_{earlier}, parents_{AtomId{earlier.size()}, atomLimit, {}}, literals_{
                                                                                                 AtomId{earlier.size()},
                                                                                                 atomLimit,
                                                                                                 {}} {
    assert(earlier[alwaysTrue.id()] == trueLiteral);
    for (const AtomId atom : IdRange<AtomId>{earlier.size(), atomLimit}) {
        parents_[atom] = GroundLiteral{atom};
    }
}

GroundLiteral AtomLiterals::representative(GroundLiteral literal) {
    while (parentOf(literal.id()).id() != literal.id()) {
        GroundLiteral& parent = parents_[literal.id()];
        parent = parentOf(parent.id()).negatedIf(parent.negative());
        literal = parent.negatedIf(literal.negative());
    }
    return literal;
}

void AtomLiterals::merge(GroundLiteral left, GroundLiteral right) {
    // The earlier atom represents the class, so atom 0 always does.
    const auto [kept, joined] = std::minmax({representative(left), representative(right)});
    if (kept == ~joined) {
        circuit_.engine().addClause({falseLiteral});
    } else if (literalOf(joined.id())) {
        circuit_.equate((*this)(kept), (*this)(joined));
    } else if (kept != joined) {
        parents_[joined.id()] = kept.negatedIf(joined.negative());
    }
}

Literal AtomLiterals::operator()(GroundLiteral literal) {
    const GroundLiteral root = representative(literal);
    std::optional<Literal> known = literalOf(root.id());
    if (!known) {
        known = literals_[root.id()] = circuit_.engine().addVariable();
    }
    return known->negatedIf(root.negative());
}

std::optional<Literal> AtomLiterals::existing(AtomId atom) {
    const GroundLiteral root = representative(GroundLiteral{atom});
    return literalOf(root.id()) ? std::optional{(*this)(root)} : std::nullopt;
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
