#include "grounder/instantiate/store.hpp"

namespace dlpa::grounder {

std::optional<AtomPlace> Store::find(PredicateId predicate, std::span<const Symbol> arguments) const {
    const auto row = domains_.contains(predicate) ? domains_[predicate].atoms().find(arguments) : std::nullopt;
    return row && truth({predicate, *row}) != neverTrue ? std::optional{AtomPlace{predicate, *row}} : std::nullopt;
}

void Store::declarePredicates() {
    for (const PredicateId predicate : IdRange<PredicateId>{domains_.size(), program_.predicates.size()}) {
        domains_.emplace_back(program_.predicates[predicate].predicate.arity, magnification_).markComplete();
    }
    emitter_.declarePredicates();
}

PredicateId Store::predicate(const Signature& signature, Visibility visibility) {
    std::optional<PredicateId> predicate = program_.predicates.find(signature);
    if (!predicate) {
        if (!nowhere_) {
            nowhere_ = Location{program_.files.add({"<ground>", ""})};
        }
        predicate = program_.predicates.intern(signature, *nowhere_);
        program_.predicates[*predicate].predicate.visibility = visibility;
    }
    if (!domains_.contains(*predicate)) {
        declarePredicates();
    }
    return *predicate;
}

void Store::addFacts(PredicateId predicate, Tuples arguments) {
    Domain& domain = domains_[predicate];
    const Row first = domain.atoms().size();
    const std::size_t arity = domain.atoms().arity();
    domain.reopen();
    for (std::size_t index = 0; index < arguments.count; ++index) {
        const std::span<const Symbol> rest = arguments.terms.subspan(index * arity);
        if (const std::size_t count = std::min(batchSize, arguments.count - index); index % batchSize == 0) {
            domain.atoms().prefetch({count, rest.first(count * arity)});
        }
        if (const Row row = domain.insert(rest.first(arity)).number; domain.truth(row) != alwaysTrue) {
            assert(mayDefine(domain.truth(row).id()));
            emitter_.addFactAsRule(domain.truth(row).id());
            domain.setTruth(row, alwaysTrue);
        }
    }
    emitter_.addFacts(predicate, FactOrigin::Input, domain.atoms().rows(first, domain.atoms().size()));
    complete(predicate);
    forbidClashes(predicate, first);
}

AtomPlace Store::addAtom(PredicateId predicate, std::span<const Symbol> arguments) {
    if (const std::optional<AtomPlace> known = find(predicate, arguments)) {
        return *known;
    }
    Domain& domain = domains_[predicate];
    domain.reopen();
    const Row row = domain.insert(arguments).number;
    domain.setTruth(row, GroundLiteral{emitter_.addAtoms(predicate, domain.atoms().rows(row, row + 1))});
    complete(predicate);
    forbidClashes(predicate, row);
    return {predicate, row};
}

void Store::complete(PredicateId predicate) {
    domains_[predicate].markComplete();
    program_.predicates[predicate].declared = true;
    program_.predicates[predicate].hasOpenAtoms = !domains_[predicate].decided();
}

/// No atom from this row on may hold together with its strong negation.
void Store::forbidClashes(PredicateId predicate, Row first) {
    Signature signature = program_.predicates[predicate].predicate.signature();
    signature.negated = !signature.negated;
    const std::optional<PredicateId> opposite = program_.predicates.find(signature);
    for (Row row = first; opposite && row < rowCount(predicate); ++row) {
        if (const std::optional<AtomPlace> other = find(*opposite, arguments({predicate, row}))) {
            std::vector body{truth({predicate, row}), truth(*other)};
            std::erase(body, alwaysTrue);
            emitter_.writeRule({{}, HeadKind::Disjunction, {}, body});
        }
    }
}

GroundLiteral Store::addAggregate(Aggregate aggregate, std::vector<Element> elements) {
    std::sort(elements.begin(), elements.end());
    aggregate.set = emitter_.set(elements);
    return emitter_.aggregate(aggregate);
}

void Store::setExternal(AtomId atom, bool isExternal) {
    isExternal ? emitter_.externals().open(atom) : emitter_.externals().release(atom);
}

void Store::simplify(const std::function<bool(GroundLiteral)>& known) {
    for (const PredicateId predicate : IdRange<PredicateId>{domains_.size()}) {
        Domain& domain = domains_[predicate];
        for (Row row = 0; !domain.decided() && row < domain.atoms().size(); ++row) {
            const GroundLiteral atom = domain.truth(row);
            if (atom.id() == alwaysTrue.id()) {
                continue;
            }
            if (known(~atom)) {
                domain.lose(row);
            } else if (known(atom)) {
                domain.reopen();
                domain.setTruth(row, alwaysTrue);
                domain.markComplete();
            }
        }
    }
}

} // namespace dlpa::grounder
