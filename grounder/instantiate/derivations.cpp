#include "grounder/instantiate/derivations.hpp"

namespace dlpa::grounder {

Derivations::Derivations(Domains& domains, Emitter& emitter, ThreadTeam& team)
    : domains_{domains}, emitter_{emitter}, inserter_{team}, progress_(domains.size()), firstScratch_{size32(domains)} {
}

PredicateId Derivations::addScratch(std::uint32_t arity) {
    assert(domains_.size() == progress_.size());
    domains_.emplace_back(arity, 1);
    progress_.emplace_back();
    return PredicateId{domains_.size() - 1};
}

GroundLiteral Derivations::newProvisionalAtom() {
    if (verdicts_.size() == mostAtoms) {
        throw std::length_error{"2^30 atoms or more"};
    }
    verdicts_.push_back(Truth::Open);
    return provisionalAtom(verdicts_.size() - 1);
}

std::optional<GroundLiteral> Derivations::findAwaited(PredicateId predicate, Row row) const {
    const auto& awaited = progress_[predicate].awaited;
    const auto found = awaited ? awaited->atoms.find(domains_[predicate].atoms()[row]) : std::nullopt;
    return found ? std::optional{awaited->literals[*found]} : std::nullopt;
}

void Derivations::openInput(PredicateId predicate) {
    Domain& domain = domains_[predicate];
    if (domain.complete()) {
        domain.reopen();
    }
    progress_[predicate].oldRows = domain.atoms().size();
}

GroundLiteral Derivations::truthSoFar(PredicateId predicate, Row row) {
    const GroundLiteral truth = domains_[predicate].truth(row);
    assert(truth != neverTrue);
    return truth == alwaysTrue || isProvisional(truth) ? truth : revive(predicate, row);
}

GroundLiteral Derivations::revive(PredicateId predicate, Row row) {
    const AtomId atom = domains_[predicate].truth(row).id();
    if (!emitter_.mayDefine(atom)) {
        throw Redefinition{predicate, row};
    }
    const GroundLiteral provisional = newProvisionalAtom();
    rules_.addSupport(provisional); // if it loses its rules again, it stays as it was
    domains_[predicate].setTruth(row, provisional);
    revived_.push_back({predicate, row, provisionalNumber(provisional), atom});
    return provisional;
}

void Derivations::settleRevived(std::vector<GroundLiteral>& finalTruths) {
    for (const auto [predicate, row, number, atom] : std::exchange(revived_, {})) {
        if (verdicts_[number] == Truth::True) {
            emitter_.addFactAsRule(atom);
        } else {
            finalTruths[number] = GroundLiteral{atom};
        }
        domains_[predicate].setTruth(row, finalTruths[number]);
    }
}

void Derivations::confirm(PredicateId predicate, Interned row) {
    Domain& domain = domains_[predicate];
    const GroundLiteral before =
        row.isNew ? findAwaited(predicate, row.number).value_or(alwaysTrue) : truthSoFar(predicate, row.number);
    if (before != alwaysTrue) {
        verdicts_[provisionalNumber(before)] = Truth::True;
        domain.setTruth(row.number, alwaysTrue);
    }
}

void Derivations::addFacts(PredicateId predicate, std::span<const Tuples> batches) {
    Domain& domain = domains_[predicate];
    if (!hasOpenAtoms(domain) && inserter_.pays(batches)) {
        const Row before = domain.atoms().size();
        domain.insert(batches, inserter_);
        if (domain.atoms().size() > before) {
            noteGrowth(predicate, domain.atoms().size() - before);
        }
        return;
    }
    const std::size_t arity = domain.atoms().arity();
    for (const Tuples& batch : batches) {
        for (std::size_t row = 0; row < batch.count; ++row) {
            const std::span<const Symbol> rest = batch.terms.subspan(row * arity);
            if (const std::size_t count = std::min(batchSize, batch.count - row); row % batchSize == 0) {
                domain.atoms().prefetch({count, rest.first(count * arity)});
            }
            addFact(predicate, rest.first(arity));
        }
    }
}

GroundLiteral Derivations::addPossible(PredicateId predicate, std::span<const Symbol> arguments) {
    Domain& domain = domains_[predicate];
    const Interned row = domain.insert(arguments);
    if (row.isNew) {
        noteGrowth(predicate);
        const std::optional<GroundLiteral> awaited = findAwaited(predicate, row.number);
        domain.setTruth(row.number, awaited ? *awaited : newProvisionalAtom());
    }
    return truthSoFar(predicate, row.number);
}

void Derivations::addDiscovered(PredicateId predicate, std::span<const Symbol> arguments) {
    if (const GroundLiteral atom = addPossible(predicate, arguments); atom != alwaysTrue) {
        rules_.addSupport(atom);
    }
}

void Derivations::addDeclared(PredicateId predicate, std::span<const Symbol> arguments) {
    const std::optional<Row> row = domains_[predicate].atoms().find(arguments);
    if (!row || *row >= progress_[predicate].oldRows || domains_[predicate].truth(*row) == neverTrue) {
        addDiscovered(predicate, arguments);
    }
}

GroundLiteral Derivations::await(PredicateId predicate, std::span<const Symbol> arguments) {
    assert(!domains_[predicate].complete());
    auto& awaited = progress_[predicate].awaited;
    if (!awaited) {
        awaited = std::make_unique<Awaited>(Awaited{Relation{size32(arguments)}, {}});
    }
    const Interned row = awaited->atoms.insert(arguments);
    if (row.isNew) {
        awaited->literals.push_back(newProvisionalAtom());
    }
    return awaited->literals[row.number];
}

void Derivations::takeGrown(std::vector<PredicateId>& grown) {
    grown.swap(grown_);
    grown_.clear();
    for (const PredicateId predicate : grown) {
        progress_[predicate].grown = false;
    }
}

void Derivations::finishComponent(std::span<const PredicateId> predicates) {
    assert(std::ranges::none_of(grown_, [&](PredicateId one) { return domains_[one].complete(); }));
    const std::vector<bool> alive = rules_.simplify(verdicts_);
    std::vector<GroundLiteral> finalTruths;
    finalTruths.reserve(verdicts_.size());
    for (const Truth verdict : verdicts_) {
        finalTruths.push_back(verdict == Truth::True ? alwaysTrue : neverTrue);
    }
    settleRevived(finalTruths);
    for (const PredicateId predicate : predicates) {
        writeAtoms(predicate, finalTruths);
        domains_[predicate].markComplete();
        progress_[predicate] = {};
    }
    writeRules(alive, finalTruths);
    while (domains_.size() > firstScratch_) {
        domains_.pop_back();
        progress_.pop_back();
    }
    rules_ = {};
    verdicts_.clear();
    grown_.clear();
}

void Derivations::writeAtoms(PredicateId predicate, std::vector<GroundLiteral>& finalTruths) {
    Domain& domain = domains_[predicate];
    const Relation& atoms = domain.atoms();
    const Row inputRows = progress_[predicate].inputRows;
    assert(progress_[predicate].oldRows <= inputRows && inputRows <= atoms.size());
    emitter_.addFacts(predicate, FactOrigin::Input, atoms.rows(progress_[predicate].oldRows, inputRows));
    if (domain.onlyFacts()) {
        emitter_.addFacts(predicate, FactOrigin::Derived, atoms.rows(inputRows, atoms.size()));
        return;
    }

    std::size_t factCount = 0;
    std::vector<Symbol> facts;
    for (Row row = inputRows; row < atoms.size(); ++row) {
        if (const GroundLiteral before = domain.truth(row); before != alwaysTrue) {
            const std::uint32_t number = provisionalNumber(before);
            if (verdicts_[number] == Truth::Open) {
                finalTruths[number] = GroundLiteral{emitter_.addAtoms(predicate, atoms.rows(row, row + 1))};
            }
            domain.setTruth(row, finalTruths[number]);
        }
        if (domain.truth(row) == alwaysTrue) {
            ++factCount;
            facts.insert(facts.end(), atoms[row].begin(), atoms[row].end());
        }
    }
    emitter_.addFacts(predicate, FactOrigin::Derived, {factCount, facts});
}

void Derivations::writeRules(const std::vector<bool>& alive, const std::vector<GroundLiteral>& finalTruths) {
    const auto finalLiteral = [&](GroundLiteral literal) {
        return isProvisional(literal) ? finalTruths[provisionalNumber(literal)].negatedIf(literal.negative()) : literal;
    };
    std::vector<AtomId> head;
    std::vector<GroundLiteral> body;
    for (std::uint32_t index = 0; index < rules_.size(); ++index) {
        if (!alive[index]) {
            continue;
        }
        const PendingRules::View rule = rules_[index];
        head.clear();
        body.clear();
        for (const GroundLiteral atom : rule.head) {
            assert(finalLiteral(atom).id() != alwaysTrue.id()); // a verdict on an atom drops its rules
            head.push_back(finalLiteral(atom).id());
        }
        for (const GroundLiteral literal : rule.body) {
            assert(finalLiteral(literal) != neverTrue);
            if (finalLiteral(literal) != alwaysTrue) {
                body.push_back(finalLiteral(literal));
            }
        }
        emitter_.addRule(rule.origin, head, body, rule.origin.headKind());
    }
}

} // namespace dlpa::grounder
