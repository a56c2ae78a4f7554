#include "grounder/instantiate/recursion.hpp"

#include <algorithm>

namespace dlpa::grounder {

const Domain* Recursion::recursiveDomain(const Literal& literal) const {
    const Atom* atom = literal.positiveAtom();
    return atom != nullptr && !context_.domains[atom->predicate].complete() ? &context_.domains[atom->predicate]
                                                                            : nullptr;
}

bool Recursion::adopt(const Rule& rule) {
    RuleInstantiator* instantiator = nullptr;
    for (std::size_t index = 0; index < rule.body.size(); ++index) {
        if (recursiveDomain(rule.body[index]) == nullptr) {
            continue;
        }
        if (instantiator == nullptr) {
            instantiator = &instantiators_.emplace_back(rule, context_);
        }
        const Atom& atom = *rule.body[index].as<Atom>();
        Readers& readers = readers_[atom.predicate];
        std::vector<Variant>* variants = &readers.general;
        if (std::ranges::none_of(atom.arguments, &Term::isVariable)) {
            std::vector<Symbol> arguments;
            std::ranges::transform(atom.arguments, std::back_inserter(arguments), &Term::symbol);
            const std::uint32_t number = readers.groundAtoms.intern(arguments).number;
            readers.ofGroundAtom.resize(readers.groundAtoms.size());
            variants = &readers.ofGroundAtom[number];
        }
        variants->push_back({&rule, instantiator, index, nullptr, {}});
    }
    return instantiator != nullptr;
}

void Recursion::runToFixpoint() {
    std::vector<PredicateId> grown;
    for (context_.derivations.takeGrown(grown); !grown.empty(); context_.derivations.takeGrown(grown)) {
        for (const PredicateId predicate : grown) {
            context_.domains[predicate].beginRound();
        }
        for (const PredicateId predicate : grown) {
            runReaders(predicate);
        }
        for (const PredicateId predicate : grown) {
            context_.domains[predicate].endRound();
        }
    }
}

void Recursion::runReaders(PredicateId predicate) {
    const auto entry = readers_.find(predicate);
    if (entry == readers_.end()) {
        return;
    }
    Readers& readers = entry->second;
    for (Variant& variant : readers.general) {
        run(variant);
    }
    const Domain& domain = context_.domains[predicate];
    const RowRange rows = domain.rows(Generation::New);
    for (Row row = rows.first; row < rows.last && !readers.ofGroundAtom.empty(); ++row) {
        if (const auto number = readers.groundAtoms.find(domain.atoms()[row])) {
            for (Variant& variant : readers.ofGroundAtom[*number]) {
                run(variant);
                variant.join.reset();
            }
        }
    }
}

bool Recursion::hasOutgrownPlan(const Variant& variant) const {
    auto planned = variant.plannedSizes.begin();
    for (const Literal& literal : variant.rule->body) {
        const Domain* domain = recursiveDomain(literal);
        if (domain != nullptr && domain->rows(Generation::All).last / 4 > *planned++) {
            return true;
        }
    }
    return false;
}

void Recursion::run(Variant& variant) {
    if (!variant.join || hasOutgrownPlan(variant)) {
        variant.join = std::make_unique<Join>(variant.instantiator->plan(variant.newLiteral));
        variant.plannedSizes.clear();
        for (const Literal& literal : variant.rule->body) {
            if (const Domain* domain = recursiveDomain(literal)) {
                variant.plannedSizes.push_back(domain->rows(Generation::All).last);
            }
        }
    }
    variant.instantiator->run(*variant.join);
}

} // namespace dlpa::grounder
