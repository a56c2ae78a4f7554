#include "drivers/control/backend.hpp"

#include "common/base/formatted.hpp"
#include "drivers/control/conversion.hpp"

namespace dlpa::control {
namespace {

void checkSummable(WeightedNumbers terms) {
    WideInteger total = 0;
    std::ranges::for_each(terms, [&](const auto& term) { total += magnitude(term.second); });
    if (!fitsInteger(total)) {
        throw Failure{"dlpa", "integer overflow: the sum of these weights does not fit in 64 bits"};
    }
}

} // namespace

AtomNumber Backend::addAtom(const Term& atom) {
    if (atom.kind() != Term::Kind::Function) {
        throw Failure{"dlpa", formatted("the term {} is not an atom", printable(atom.spelling()))};
    }
    if (const std::optional<AtomPlace> known = atoms_.find(atom)) {
        return atoms_.numberAt(*known);
    }
    static_cast<void>(assembler_.predicate(signatureOf(atom))); // so that a refusal comes now
    const auto [entry, isNew] = waitingByTerm_.try_emplace(atom);
    if (isNew) {
        entry->second = atoms_.reserve();
        waiting_.emplace_hint(waiting_.end(), entry->second, &entry->first);
    }
    return entry->second;
}

std::optional<Term> Backend::takeWaiting(AtomNumber atom) {
    const auto entry = waiting_.extract(atom);
    return entry ? std::optional{std::move(waitingByTerm_.extract(*entry.mapped()).key())} : std::nullopt;
}

GroundLiteral Backend::truthOf(AtomNumber literal) {
    const auto atom = static_cast<AtomNumber>(std::min<Integer>(std::abs(Integer{literal}), mostAtoms));
    atoms_.reserveUpTo(atom);
    if (const std::optional<Term> term = takeWaiting(atom)) {
        const std::vector<Symbol> arguments = argumentsOf(*term, assembler_.symbols());
        atoms_.bind(atom, assembler_.store().addAtom(assembler_.predicate(signatureOf(*term)), arguments));
    } else if (atoms_.isReserved(atom)) {
        atoms_.bind(atom, assembler_.store().addUnnamedAtom());
    }
    return atoms_.truthOfNumber(literal);
}

std::vector<GroundLiteral> Backend::truthsOf(Numbers literals) {
    std::vector<GroundLiteral> truths;
    std::ranges::transform(literals, std::back_inserter(truths), [&](AtomNumber one) { return truthOf(one); });
    return truths;
}

std::vector<GroundLiteral> Backend::truthsOfAtoms(Numbers atoms) {
    std::ranges::for_each(atoms, [&](AtomNumber atom) { atoms_.reserveUpTo(atom); });
    return truthsOf(atoms);
}

void Backend::settle() {
    while (!waiting_.empty()) {
        truthOf(waiting_.begin()->first);
    }
}

bool Backend::addFact(AtomNumber atom) {
    atoms_.reserveUpTo(atom);
    grounder::Store& store = assembler_.store();
    if (const std::optional<Term> term = takeWaiting(atom)) {
        const PredicateId predicate = assembler_.predicate(signatureOf(*term));
        const std::vector<Symbol> arguments = argumentsOf(*term, assembler_.symbols());
        store.addFacts(predicate, {1, arguments});
        atoms_.bind(atom, AtomPlace{predicate, store.rowCount(predicate) - 1});
        return true;
    }
    const std::optional<AtomPlace> place = atoms_.placeOf(atom);
    if (!place || store.truth(*place) == neverTrue) {
        return false;
    }
    const std::vector<Symbol> arguments(store.arguments(*place).begin(), store.arguments(*place).end());
    assembler_.addFacts(place->predicate, {1, arguments});
    return true;
}

void Backend::addRule(HeadKind kind, Numbers head, Numbers body) {
    if (kind != HeadKind::Disjunction || head.size() != 1 || !body.empty() || !addFact(head.front())) {
        const std::vector<GroundLiteral> atoms = truthsOfAtoms(head);
        assembler_.addRule(kind, atoms, truthsOf(body));
    }
}

void Backend::addWeightRule(HeadKind kind, Numbers head, Integer bound, WeightedNumbers body) {
    checkSummable(body);
    const std::vector<GroundLiteral> atoms = truthsOfAtoms(head);
    std::vector<Element> elements;
    for (const auto& [literal, weight] : body) {
        elements.push_back({truthOf(literal), assembler_.symbols().integer(weight)});
    }
    const Aggregate sum{AggregateFunction::Sum, {}, assembler_.symbols().integer(bound)};
    assembler_.addRule(kind, atoms, std::array{assembler_.store().addAggregate(sum, std::move(elements))});
}

void Backend::addMinimize(Integer level, WeightedNumbers terms) {
    checkSummable(terms);
    std::vector<GroundLiteral> truths;
    std::ranges::transform(terms, std::back_inserter(truths), [&](const auto& term) { return truthOf(term.first); });
    if (terms.empty()) {
        assembler_.builder().addWeakConstraint({{}, 0, level, {}}); // the level exists all the same
    }
    for (std::size_t index = 0; index < terms.size(); ++index) {
        assembler_.builder().addWeakConstraint({{}, terms[index].second, level, {&truths[index], 1}});
    }
}

void Backend::addProjection(Numbers atoms) {
    std::vector<AtomId> open;
    std::ranges::transform(truthsOfAtoms(atoms), std::back_inserter(open), &GroundLiteral::id);
    std::erase(open, alwaysTrue.id());
    assembler_.builder().addProjection(open);
}

void Backend::addExternal(AtomNumber atom, ExternalValue value) {
    assembler_.setExternal(truthsOfAtoms({&atom, 1}).front(), value);
}

void Backend::addHeuristic(AtomNumber atom, Modifier modifier, Integer bias, Integer priority, Numbers condition) {
    if (const AtomId subject = truthsOfAtoms({&atom, 1}).front().id(); subject != alwaysTrue.id()) {
        assembler_.builder().addHeuristic({subject, modifier, bias, priority, truthsOf(condition)});
    }
}

void Backend::addEdge(Integer from, Integer to, Numbers condition) {
    SymbolTable& symbols = assembler_.symbols();
    const GroundEdge edge{{}, symbols.integer(from), symbols.integer(to), assembler_.conjunction(truthsOf(condition))};
    assembler_.builder().addEdges({&edge, 1});
}

} // namespace dlpa::control
