#include "grounder/instantiate/recursion.hpp"

#include "grounder/syntax/traversal.hpp"

#include <algorithm>

namespace dlpa::grounder {
namespace {

/// Among many rules that differ in constants, each runs rarely, and planning again is cheaper than keeping the plan.
constexpr std::size_t mostKeptPlans = 1000;

} // namespace

const Domain* Recursion::recursiveDomain(const Literal& literal) const {
    const Atom* atom = literal.positiveAtom();
    return atom != nullptr && !context_.domains[atom->predicate].complete() ? &context_.domains[atom->predicate]
                                                                            : nullptr;
}

bool Recursion::adopt(const Rule& rule) {
    const auto isRecursive = [&](const Literal& literal) { return recursiveDomain(literal) != nullptr; };
    forEachAggregate(rule, [&](const AggregateAtom& aggregate) {
        for (const AggregateElement& element : aggregate.elements) {
            if (std::ranges::any_of(element.condition, isRecursive)) {
                addTrigger(rule, element, aggregate.globals);
            }
        }
    });
    const bool recursive = std::ranges::any_of(rule.body, isRecursive);
    if (recursive) {
        addVariants(rule, 0);
    }
    return recursive;
}

/// The rule with the element's condition added to its body finds the instances whose set has gained that element.
void Recursion::addTrigger(const Rule& rule, const AggregateElement& element, std::span<const Slot> globals) {
    Rule& trigger = triggers_.emplace_back(rule);
    // The copies of the local variables need slots of their own, since building the set overwrites the originals.
    trigger.slotCount *= 2;
    for (Literal literal : element.condition) {
        forEachOuterTerm(literal, [&](Term& term) {
            forEachVariable(term, [&](Term& variable) {
                variable.slot = Slot{variable.slot.index() +
                                     (std::ranges::binary_search(globals, variable.slot) ? 0 : rule.slotCount)};
            });
        });
        trigger.body.push_back(std::move(literal));
    }
    addVariants(trigger, rule.body.size());
}

void Recursion::addVariants(const Rule& rule, std::size_t firstLiteral) {
    RuleInstantiator& instantiator = instantiators_.emplace_back(rule, context_);
    for (std::size_t index = firstLiteral; index < rule.body.size(); ++index) {
        if (recursiveDomain(rule.body[index]) == nullptr) {
            continue;
        }
        const Atom& atom = *rule.body[index].as<Atom>();
        std::vector<Place> places;
        key_.clear();
        for (std::uint32_t column = 0; column < atom.arguments.size(); ++column) {
            if (!atom.arguments[column].isVariable()) {
                places.push_back({column, {}});
                key_.push_back(atom.arguments[column].symbol);
            }
        }
        std::vector<Readers>& kinds = readers_[atom.predicate];
        const auto known = std::ranges::find(kinds, places, &Readers::places);
        Readers& readers = known != kinds.end() ? *known : kinds.emplace_back(Readers{places, {}, {}});
        const std::uint32_t number = readers.constants.intern(key_).number;
        readers.variants.resize(readers.constants.size());
        readers.variants[number].push_back({&rule, &instantiator, index, nullptr, {}});
    }
}

void Recursion::runToFixpoint() {
    std::vector<PredicateId> grown;
    for (context_.derivations.takeGrown(grown); !grown.empty(); context_.derivations.takeGrown(grown)) {
        for (const PredicateId predicate : grown) {
            context_.domains[predicate].beginRound();
        }
        for (const PredicateId predicate : grown) {
            for (Readers& readers : readers_[predicate]) {
                runReaders(context_.domains[predicate], readers);
            }
        }
        for (const PredicateId predicate : grown) {
            context_.domains[predicate].endRound();
        }
    }
}

void Recursion::runReaders(const Domain& domain, Readers& readers) {
    due_.assign(readers.places.empty() ? 1 : 0, 0);
    const RowRange rows = domain.rows(Generation::New);
    for (Row row = rows.first; row < rows.last && !readers.places.empty(); ++row) {
        const bool hasPlaces = readPlaces(domain.atoms()[row], readers.places, context_.evaluator.symbols(), key_);
        if (const auto number = hasPlaces ? readers.constants.find(key_) : std::nullopt) {
            due_.push_back(*number);
        }
    }
    sortAndDeduplicate(due_);
    for (const std::uint32_t number : due_) {
        for (Variant& variant : readers.variants[number]) {
            run(variant);
            if (readers.constants.size() > mostKeptPlans) {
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
    context_.pass = variant.rule->deferred ? Pass::Discovery : Pass::Ordinary;
    variant.instantiator->run(*variant.join);
    context_.pass = Pass::Ordinary;
}

} // namespace dlpa::grounder
