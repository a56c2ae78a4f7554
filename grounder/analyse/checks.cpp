#include "grounder/analyse/checks.hpp"

#include "common/base/formatted.hpp"
#include "common/program/predicate_pattern.hpp"
#include "grounder/syntax/traversal.hpp"

#include <ranges>

namespace dlpa::grounder {
namespace {

/// Suggesting takes a pass over all predicates, and a generated program can lack thousands.
constexpr std::size_t mostUndefinedWarnings = 20;

std::optional<Signature> nearestPredicate(const Predicate& wanted, const PredicateTable& predicates,
                                          const IdVector<PredicateId, bool>& defined) {
    std::vector<Signature> candidates;
    for (const PredicateId id : predicates.ids()) {
        if (defined[id] && predicates[id].predicate.visibility != Visibility::Auxiliary) {
            candidates.push_back(predicates[id].predicate.signature());
        }
    }
    return PredicatePattern{wanted.name, wanted.arity, wanted.negated}.nearestOf(candidates);
}

} // namespace

void warnOfGlobalsInTuples(Program& program) {
    for (const Rule& rule : program.rules) {
        std::set<std::string_view> globals;
        const auto warnIfGlobal = [&](const Term& variable) {
            if (!variable.isAnonymous() && globals.contains(variable.name)) {
                program.warnings.warn(Warning::GlobalInTuple, variable.location, [&] {
                    return std::pair{
                        formatted("{} is global, so it has only one value in this tuple", printable(variable.name)),
                        "rename it if the aggregate is meant to range over it"};
                });
            }
        };
        forEachElement(rule, [&](const AggregateElement& element) {
            if (globals.empty()) {
                forEachGlobalTerm(rule, [&](const Term& term) {
                    forEachVariable(term, [&](const Term& variable) { globals.insert(variable.name); });
                });
            }
            forEachOf(element.tuple, [&](const Term& term) { forEachVariable(term, warnIfGlobal); });
        });
    }
}

void warnOfUndefinedPredicates(Program& program, Extent extent) {
    const PredicateTable& predicates = program.predicates;
    IdVector<PredicateId, bool> defined;
    for (const PredicateId id : predicates.ids()) {
        defined.add(predicates[id].factCount > 0 || predicates[id].declared);
    }
    IdVector<PredicateId, bool> needed(predicates.size(), extent == Extent::WholeProgram);
    for (const Rule& rule : program.rules) {
        forEachHeadPredicate(rule, [&](PredicateId head) { defined[head] = true; });
        forEachReadAtom(
            rule, [&](const Atom& atom) { needed[atom.predicate] = needed[atom.predicate] || !rule.isConsistency; });
    }
    std::size_t warnings = 0;
    for (const PredicateId id : predicates.ids()) {
        if (defined[id] || !needed[id] || ++warnings > mostUndefinedWarnings) {
            continue;
        }
        program.warnings.warn(Warning::UndefinedPredicate, predicates[id].firstUse, [&] {
            const std::optional<Signature> nearest = nearestPredicate(predicates[id].predicate, predicates, defined);
            return std::pair{formatted("no rule or fact defines {}, so it is never true", predicates.describe(id)),
                             nearest ? formatted("did you mean {}?", printable(descriptionOf(*nearest)))
                                     : formatted("if that is intended, add #defined {}.", predicates.describe(id))};
        });
    }
}

void declareHeads(const Rule& rule, PredicateTable& predicates) {
    const auto declare = [&](const Literal& literal) {
        if (const Atom* atom = literal.positiveAtom()) {
            predicates[atom->predicate].declared = true;
            forEachOf(atom->pooled, [&](const Atom& other) { predicates[other.predicate].declared = true; });
        }
    };
    for (const Literal& literal : rule.writtenHead) {
        declare(literal);
        if (const auto* aggregate = literal.as<AggregateAtom>()) {
            for (const AggregateElement& element : aggregate->elements) {
                std::ranges::for_each(element.condition | std::views::take(1), declare);
            }
        }
    }
}

} // namespace dlpa::grounder
