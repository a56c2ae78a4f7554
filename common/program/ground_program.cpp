#include "common/program/ground_program.hpp"

namespace dlpa {

GroundProgram::GroundProgram() : sources_(1), atoms_(1) {}

Tuples GroundProgram::facts(PredicateId id, FactOrigin origin) const {
    const StoredTuples& facts = predicates_[id].facts.at(static_cast<std::size_t>(origin));
    return {facts.count, facts.terms};
}

Tuples GroundProgram::facts(const FactBatch& batch) const {
    const std::size_t arity = predicate(batch.predicate).arity;
    return {batch.count,
            facts(batch.predicate, batch.origin).terms.subspan(batch.firstRow * arity, batch.count * arity)};
}

std::span<const Symbol> GroundProgram::arguments(AtomId atom) const {
    const Extension& extension = predicates_[predicateOf(atom)];
    const std::size_t arity = extension.predicate.arity;
    return std::span{extension.atoms.terms}.subspan(atoms_[atom].row * arity, arity);
}

void GroundProgram::print(AtomId atom, std::string& out) const {
    symbols_.print(predicate(predicateOf(atom)).signature(), arguments(atom), out);
}

} // namespace dlpa
