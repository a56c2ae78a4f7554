#include "grounder/instantiate/recursion.hpp"

#include "grounder/plan/chain.hpp"
#include "grounder/syntax/traversal.hpp"

#include <algorithm>

namespace dlpa::grounder {
namespace {

/// Among many rules that differ in constants, most run only once, so a plan is kept only from the second run on.
constexpr std::size_t mostKeptPlans = 1000;
/// Each trigger copies its rule, and builds the whole set.
constexpr std::size_t mostTriggers = 16;

/// The copies of the local variables need slots of their own, since building a set overwrites the originals.
void renameLocals(Term& term, const Rule& rule, std::span<const Slot> globals) {
    forEachVariable(term, [&](Term& variable) {
        if (!std::ranges::binary_search(globals, variable.slot)) {
            variable.slot = Slot{variable.slot.index() + rule.slotCount};
        }
    });
}

void appendCondition(const AggregateElement& element, const Rule& rule, std::span<const Slot> globals,
                     Conjunction& body) {
    for (const Literal& literal : element.condition) {
        forEachOuterTerm(body.emplace_back(literal), [&](Term& term) { renameLocals(term, rule, globals); });
    }
}

} // namespace

const Domain* Recursion::recursiveDomain(const Literal& literal) const {
    const Atom* atom = literal.positiveAtom();
    return atom != nullptr && !context_.domains[atom->predicate].complete() ? &context_.domains[atom->predicate]
                                                                            : nullptr;
}

bool Recursion::isRecursive(const Conjunction& literals) const {
    return std::ranges::any_of(literals, [&](const Literal& literal) { return recursiveDomain(literal) != nullptr; });
}

bool Recursion::adopt(const Rule& rule) {
    Subscriptions* subscriptions = &eager_;
    Variant* whole = nullptr;
    for (const Literal& literal : rule.body) {
        if (const auto* aggregate = literal.as<AggregateAtom>(); aggregate != nullptr && aggregate->recursive) {
            addTriggers(rule, *aggregate, whole);
            subscriptions = &delayed_;
        }
    }
    for (const AggregateElement& disjunct : rule.disjuncts.elements) {
        if (isRecursive(disjunct.condition)) {
            addDisjunct(rule, disjunct, *subscriptions);
        }
    }
    const bool recursive = isRecursive(rule.body);
    if (recursive) {
        addVariants(rule, 0, *subscriptions);
    }
    return recursive;
}

/// A new instance of the condition makes just its own atom possible: `{Atom} :- Body, Condition`.
void Recursion::addDisjunct(const Rule& rule, const AggregateElement& disjunct, Subscriptions& subscriptions) {
    Rule& trigger = triggers_.emplace_back();
    trigger.kind = RuleKind::Choice;
    trigger.head = {{predicateIn(disjunct.tuple.front().symbol),
                     {disjunct.tuple.begin() + 1, disjunct.tuple.end()},
                     rule.location}};
    trigger.body = rule.body;
    trigger.location = rule.location;
    trigger.deferred = true;
    trigger.slotCount = rule.slotCount * 2;
    forEachHeadTerm(trigger, [&](Term& term) { renameLocals(term, rule, rule.disjuncts.globals); });
    appendCondition(disjunct, rule, rule.disjuncts.globals, trigger.body);
    compactSlots(trigger);
    addVariants(trigger, rule.body.size(), subscriptions);
}

void Recursion::addTriggers(const Rule& rule, const AggregateAtom& aggregate, Variant*& whole) {
    // A set without global variables concerns every instance of the rule, whichever element it gains.
    const bool runsWhole = aggregate.globals.empty() && aggregate.elements.size() > mostTriggers;
    if (runsWhole && whole == nullptr) {
        whole = &variants_.emplace_back(Variant{&rule, &instantiators_.emplace_back(rule, context_), {}, nullptr, {}});
    }
    const BoundSlots nothing(rule.slotCount, false);
    const AtomAccess access{{}, nothing};
    for (const AggregateElement& element : aggregate.elements) {
        if (runsWhole) {
            for (const Literal& literal : element.condition) {
                if (recursiveDomain(literal) != nullptr) {
                    subscribe(*whole, *literal.as<Atom>(), access, delayed_);
                }
            }
        } else if (isRecursive(element.condition)) {
            addTrigger(rule, element, aggregate.globals);
        }
    }
}

/// The rule with the element's condition added to its body finds the instances whose set has gained that element.
void Recursion::addTrigger(const Rule& rule, const AggregateElement& element, std::span<const Slot> globals) {
    assert(rule.deferred);
    Rule& trigger = triggers_.emplace_back(rule);
    trigger.slotCount *= 2;
    appendCondition(element, rule, globals, trigger.body);
    addVariants(trigger, rule.body.size(), delayed_);
}

void Recursion::addVariants(const Rule& rule, std::size_t firstLiteral, Subscriptions& subscriptions) {
    RuleInstantiator& instantiator = instantiators_.emplace_back(rule, context_);
    const BoundSlots nothing(rule.slotCount, false);
    const AtomAccess access{rule.body, nothing};
    for (std::size_t index = firstLiteral; index < rule.body.size(); ++index) {
        if (recursiveDomain(rule.body[index]) != nullptr) {
            subscribe(variants_.emplace_back(Variant{&rule, &instantiator, index, nullptr, {}}),
                      *rule.body[index].as<Atom>(), access, subscriptions);
        }
    }
}

void Recursion::subscribe(Variant& variant, const Atom& atom, const AtomAccess& access, Subscriptions& subscriptions) {
    std::vector<Place> places;
    key_.clear();
    access.findConstants(atom, places, key_);
    std::vector<Readers>& kinds = subscriptions[atom.predicate];
    const auto known = std::ranges::find(kinds, places, &Readers::places);
    Readers& readers = known != kinds.end() ? *known : kinds.emplace_back(Readers{places, {}, {}});
    const std::uint32_t number = readers.constants.intern(key_).number;
    readers.variants.resize(readers.constants.size());
    readers.variants[number].push_back(&variant);
}

void Recursion::runToFixpoint() {
    std::map<PredicateId, Row> firstUnread; // by the delayed rules
    std::vector<PredicateId> grown;
    for (context_.derivations.takeGrown(grown); !grown.empty() || !firstUnread.empty();
         context_.derivations.takeGrown(grown)) {
        if (grown.empty()) {
            for (const auto& [predicate, row] : std::exchange(firstUnread, {})) {
                context_.domains[predicate].repeatRounds(row);
                grown.push_back(predicate);
            }
            runRound(grown, delayed_);
            continue;
        }
        for (const PredicateId predicate : grown) {
            if (!delayed_.empty()) {
                firstUnread.try_emplace(predicate, context_.domains[predicate].rows(Generation::Old).last);
            }
            context_.domains[predicate].beginRound();
        }
        runRound(grown, eager_);
    }
}

void Recursion::runRound(std::span<const PredicateId> grown, Subscriptions& subscriptions) {
    ++round_;
    for (const PredicateId predicate : grown) {
        for (Readers& readers : subscriptions[predicate]) {
            runReaders(context_.domains[predicate], readers);
        }
    }
    for (const PredicateId predicate : grown) {
        context_.domains[predicate].endRound();
    }
}

void Recursion::runReaders(const Domain& domain, Readers& readers) {
    assert(!domain.complete() && readers.variants.size() == readers.constants.size());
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
        for (Variant* variant : readers.variants[number]) {
            if (std::exchange(variant->lastRound, round_) == round_ || waitsForLink(*variant)) {
                continue;
            }
            run(*variant);
            if (++variant->runs == 1 && readers.constants.size() > mostKeptPlans) {
                variant->join.reset();
            }
        }
    }
}

/// The far links of a chain need not look at any atom until a partial match has reached them.
bool Recursion::waitsForLink(const Variant& variant) const {
    const Atom* first = variant.rule->body.front().positiveAtom();
    return first != nullptr && context_.derivations.isScratch(first->predicate) &&
           context_.domains[first->predicate].rows(variant.newLiteral > 0 ? Generation::Old : Generation::All).last ==
               0;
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
    assert(context_.pass == Pass::Ordinary);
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
