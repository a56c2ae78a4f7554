#include "grounder/analyse/checks.hpp"

#include "grounder/syntax/traversal.hpp"

#include <fmt/core.h>

#include <numeric>

namespace dlpa::grounder {
namespace {

/// Suggesting takes a pass over all predicates, and a generated program can lack thousands.
constexpr std::size_t mostUndefinedWarnings = 20;

std::size_t editDistance(std::string_view left, std::string_view right) {
    std::vector<std::size_t> row(right.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (const char letter : left) {
        std::size_t diagonal = row[0]++;
        for (std::size_t column = 1; column < row.size(); ++column) {
            const std::size_t replaced = std::exchange(diagonal, row[column]) + (letter == right[column - 1] ? 0 : 1);
            row[column] = std::min({replaced, row[column] + 1, row[column - 1] + 1});
        }
    }
    return row.back();
}

std::optional<PredicateId> nearestPredicate(const Predicate& wanted, const PredicateTable& predicates,
                                            const IdVector<PredicateId, bool>& defined) {
    constexpr std::size_t longestName = 100;
    std::optional<PredicateId> nearest;
    // Twice the edits, plus one for another arity or sign. Short names allow no edit, since all are near each other.
    std::size_t least = 2 * std::min<std::size_t>(wanted.name.size() / 3 + (wanted.name.size() == 4 ? 1 : 0), 2) + 2;
    for (const PredicateId id : predicates.ids()) {
        const Predicate& other = predicates[id].predicate;
        if (defined[id] && other.visibility != Visibility::Auxiliary &&
            std::max(wanted.name.size(), other.name.size()) <= longestName) {
            const std::size_t distance = 2 * editDistance(wanted.name, other.name) +
                                         (wanted.arity == other.arity && wanted.negated == other.negated ? 0 : 1);
            if (distance < least) {
                least = distance;
                nearest = id;
            }
        }
    }
    return nearest;
}

} // namespace

void warnOfGlobalsInTuples(Program& program) {
    for (const Rule& rule : program.rules) {
        std::set<std::string_view> globals;
        const auto warnIfGlobal = [&](const Term& variable) {
            if (!variable.isAnonymous() && globals.contains(variable.name)) {
                program.warnings.warn(Warning::GlobalInTuple, variable.location, [&] {
                    return std::pair{
                        fmt::format("{} is global, so it has only one value in this tuple", printable(variable.name)),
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

void warnOfUndefinedPredicates(Program& program) {
    const PredicateTable& predicates = program.predicates;
    IdVector<PredicateId, bool> defined;
    for (const PredicateId id : predicates.ids()) {
        defined.add(predicates[id].factCount > 0 || predicates[id].declared);
    }
    for (const Rule& rule : program.rules) {
        forEachHeadPredicate(rule, [&](PredicateId head) { defined[head] = true; });
    }
    std::size_t warnings = 0;
    for (const PredicateId id : predicates.ids()) {
        if (defined[id] || ++warnings > mostUndefinedWarnings) {
            continue;
        }
        program.warnings.warn(Warning::UndefinedPredicate, predicates[id].firstUse, [&] {
            const std::optional<PredicateId> nearest = nearestPredicate(predicates[id].predicate, predicates, defined);
            return std::pair{fmt::format("no rule or fact defines {}, so it is never true", predicates.describe(id)),
                             nearest ? fmt::format("did you mean {}?", predicates.describe(*nearest))
                                     : fmt::format("if that is intended, add #defined {}.", predicates.describe(id))};
        });
    }
}

void checkExternals(const Program& program, const Dependencies& dependencies, std::vector<Diagnostic>& errors) {
    IdVector<PredicateId, bool> hasRule(program.predicates.size(), false);
    for (const Rule& rule : program.rules) {
        forEachHeadPredicate(
            rule, [&](PredicateId head) { hasRule[head] = hasRule[head] || !(rule.isExternal || rule.statesFacts); });
    }
    for (const Rule& rule : program.rules) {
        if (!rule.isExternal) {
            continue;
        }
        bool supported = !hasRule[rule.head.front().predicate];
        forEachReadAtom(
            rule, [&](const Atom& atom) { supported = supported && dependencies.isDeterministic(atom.predicate); });
        if (!supported) {
            errors.push_back({rule.location,
                              "an #external that is true or free is not supported if rules define its predicate or its "
                              "condition is guessed",
                              "write a fact or a choice rule instead"});
        }
    }
}

} // namespace dlpa::grounder
