#include "drivers/control/assembler.hpp"

#include "common/base/formatted.hpp"

namespace dlpa::control {

PredicateId Assembler::predicate(const Signature& signature, Visibility visibility) const {
    if (signature.name.starts_with("#aux") || signature.arity > grounder::mostArguments) {
        throw Failure{"dlpa", formatted("no atom can be of {}/{}", printable(signature.name), signature.arity)};
    }
    return store_.predicate(signature, visibility);
}

void Assembler::checkDefinable(GroundLiteral atom) const {
    if (atom == alwaysTrue ||
        (atom != neverTrue && program_.aggregate(atom.id()) == nullptr && store_.mayDefine(atom.id()))) {
        return;
    }
    std::string name = "false for good";
    if (atom != neverTrue) {
        name.clear();
        program_.aggregate(atom.id()) == nullptr ? program_.print(atom.id(), name) : void(name = "an aggregate");
    }
    throw Failure{"dlpa",
                  formatted("redefinition of atom <{}>: it has its rules from an earlier step", printable(name)),
                  "make it external first, or add all its rules before solving"};
}

void Assembler::checkFacts(PredicateId predicate, Tuples arguments) const {
    const bool hasOpenAtoms = store_.predicates()[predicate].hasOpenAtoms;
    for (std::size_t row = 0; hasOpenAtoms && row < arguments.count; ++row) {
        if (const std::optional<grounder::AtomPlace> known = store_.find(predicate, arguments[row])) {
            checkDefinable(store_.truth(*known));
        }
    }
}

void Assembler::addRule(HeadKind kind, std::span<const GroundLiteral> head, std::span<const GroundLiteral> body,
                        SourceId source) const {
    std::ranges::for_each(head, [&](GroundLiteral atom) { checkDefinable(atom); });
    std::vector<AtomId> atoms;
    std::ranges::transform(head, std::back_inserter(atoms), &GroundLiteral::id);
    const bool hasFact = std::erase(atoms, alwaysTrue.id()) > 0;
    if ((kind == HeadKind::Choice ? atoms.empty() : hasFact) || std::ranges::count(body, neverTrue) > 0) {
        return;
    }
    std::vector<GroundLiteral> literals(body.begin(), body.end());
    std::erase(literals, alwaysTrue);
    builder_.addRule({source, kind, atoms, literals});
    std::ranges::for_each(atoms, [&](AtomId atom) { store_.noteRuleFor(atom); });
}

void Assembler::setExternal(GroundLiteral atom, ExternalValue value) const {
    if (atom.id() != alwaysTrue.id() && program_.aggregate(atom.id()) == nullptr) {
        builder_.addExternals(std::array{External{atom.id(), value}});
        store_.setExternal(atom.id(), program_.externals().contains(atom.id()));
    }
}

GroundLiteral Assembler::conjunction(std::span<const GroundLiteral> literals) const {
    if (literals.size() <= 1) {
        return literals.empty() ? alwaysTrue : literals.front();
    }
    const GroundLiteral all{store_.addUnnamedAtom()};
    addRule(HeadKind::Disjunction, {&all, 1}, literals);
    return all;
}

} // namespace dlpa::control
