#include "grounder/rewrite/magic_sets.hpp"

#include "grounder/analyse/binding.hpp"
#include "grounder/syntax/traversal.hpp"

#include <map>
#include <utility>

namespace dlpa::grounder {
namespace {

/// Each pattern of bound arguments copies a predicate's rules, and there can be exponentially many.
constexpr std::size_t mostPatternsPerPredicate = 8;

using Flags = IdVector<PredicateId, bool>;

Flags findRestrictable(const Program& program, const Dependencies& dependencies) {
    Flags restrictable(program.predicates.size(), false);
    Flags neededWhole(program.predicates.size(), false);
    const auto noteReads = [&](const Rule& rule, bool passesDemand) {
        for (const Literal& literal : rule.body) {
            if (const auto* atom = literal.as<Atom>(); atom != nullptr && !(passesDemand && literal.isPositive())) {
                neededWhole[atom->predicate] = true;
            }
        }
        forEachAggregate(rule, [&](const AggregateAtom& aggregate) {
            forEachNestedAtom(aggregate, [&](const Atom& atom) { neededWhole[atom.predicate] = true; });
        });
    };
    for (const std::uint32_t index : dependencies.constraints) {
        noteReads(program.rules[index], program.rules[index].kind == RuleKind::Query);
    }
    // From the top down, so that all readers of a component are known.
    for (std::size_t number = dependencies.components.size(); number-- > 0;) {
        const Component& component = dependencies.components[number];
        const bool eligible =
            component.deterministic &&
            std::ranges::none_of(component.predicates, [&](PredicateId id) -> bool { return neededWhole[id]; });
        for (const std::uint32_t index : component.rules) {
            const Rule& rule = program.rules[index];
            noteReads(rule, eligible);
            if (eligible && !rule.statesFacts) {
                restrictable[rule.head.front().predicate] = true;
            }
        }
    }
    return restrictable;
}

class MagicRewriting {
public:
    MagicRewriting(Program& program, Flags restrictable)
        : program_{program}, restrictable_{std::move(restrictable)}, patterns_(restrictable_.size()) {}

    void run() {
        IdVector<PredicateId, std::vector<Rule>> definitions(restrictable_.size());
        for (Rule& rule : std::exchange(program_.rules, {})) {
            if (rule.kind == RuleKind::Query) {
                passDemand(rule, {});
            }
            const bool restricted =
                !rule.statesFacts && rule.head.size() == 1 && restrictable_[rule.head.front().predicate];
            (restricted ? definitions[rule.head.front().predicate] : program_.rules).push_back(std::move(rule));
        }
        while (!pending_.empty()) {
            const auto [predicate, pattern] = std::move(pending_.back());
            pending_.pop_back();
            for (Rule rule : definitions[predicate]) {
                const Literal guard{demandFor(rule.head.front(), pattern), Sign::Positive, rule.head.front().location};
                passDemand(rule, {guard});
                rule.body.push_back(guard);
                program_.rules.push_back(std::move(rule));
            }
        }
    }

private:
    /// For each argument, whether it is bound.
    using Pattern = std::vector<bool>;

    /// The atom that says that `atom` is asked for, with the bound ones of its arguments.
    Atom demandFor(const Atom& atom, Pattern pattern) {
        std::map<Pattern, PredicateId>& known = patterns_[atom.predicate];
        if (!known.contains(pattern) && known.size() >= mostPatternsPerPredicate) {
            pattern.assign(pattern.size(), false);
        }
        Atom demand{{}, {}, atom.location};
        for (std::size_t position = 0; position < pattern.size(); ++position) {
            if (pattern[position]) {
                demand.arguments.push_back(atom.arguments[position]);
            }
        }
        const auto [entry, isNew] = known.try_emplace(pattern);
        if (isNew) {
            entry->second = program_.predicates.invent(size32(demand.arguments), atom.location);
            pending_.emplace_back(atom.predicate, pattern);
        }
        demand.predicate = entry->second;
        return demand;
    }

    /// Goes through the positive atoms, the most bound first, and asks for each what those before it allow.
    void passDemand(const Rule& rule, Conjunction context) {
        BoundSlots bound(rule.slotCount, false);
        bindAll(context, bound);
        std::vector<const Literal*> remaining;
        for (const Literal& literal : rule.body) {
            if (literal.positiveAtom() != nullptr) {
                remaining.push_back(&literal);
            }
        }
        const auto patternOf = [&](const Literal* literal) {
            Pattern pattern;
            std::ranges::transform(literal->as<Atom>()->arguments, std::back_inserter(pattern),
                                   [&](const Term& term) { return isBound(term, bound); });
            return pattern;
        };
        // Among equals, one that needs no demand goes first: it may bind more for the others.
        const auto promise = [&](const Literal* literal) {
            return std::pair{std::ranges::count(patternOf(literal), true),
                             !restrictable_[literal->as<Atom>()->predicate]};
        };
        while (!remaining.empty()) {
            const Literal* next = *std::ranges::max_element(remaining, {}, promise);
            std::erase(remaining, next);
            if (const Atom& atom = *next->as<Atom>(); restrictable_[atom.predicate]) {
                Rule asking;
                asking.head = {demandFor(atom, patternOf(next))};
                asking.body = context;
                asking.location = rule.location;
                asking.slotCount = rule.slotCount;
                program_.rules.push_back(std::move(asking));
            }
            if (promise(next).first > 0) {
                context.push_back(*next);
                bindAll(context, bound);
            }
        }
    }

    Program& program_;
    Flags restrictable_;
    IdVector<PredicateId, std::map<Pattern, PredicateId>> patterns_;
    std::vector<std::pair<PredicateId, Pattern>> pending_;
};

} // namespace

bool restrictToQuery(Program& program, const Dependencies& dependencies) {
    const auto isBoundAtom = [](const Literal& literal) {
        return literal.positiveAtom() != nullptr &&
               !std::ranges::all_of(literal.positiveAtom()->arguments, &Term::isVariable);
    };
    const auto isBoundQuery = [&](const Rule& rule) {
        return rule.kind == RuleKind::Query && std::ranges::any_of(rule.body, isBoundAtom);
    };
    if (std::ranges::none_of(program.rules, isBoundQuery)) {
        return false;
    }
    Flags restrictable = findRestrictable(program, dependencies);
    if (std::ranges::count(restrictable, true) == 0) {
        return false;
    }
    MagicRewriting{program, std::move(restrictable)}.run();
    return true;
}

} // namespace dlpa::grounder
