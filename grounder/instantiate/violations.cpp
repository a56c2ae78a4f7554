#include "grounder/instantiate/violations.hpp"

#include "common/base/formatted.hpp"
#include "grounder/instantiate/join.hpp"
#include "grounder/plan/planner.hpp"
#include "grounder/syntax/traversal.hpp"

#include <fmt/ranges.h>

namespace dlpa::grounder {
namespace {

/// A note is not worth a long wait.
constexpr std::uint64_t mostMatches = 1'000'000;

/// Looks for an instance whose body the facts make true, and that `isWanted` takes. It stays in the scope's frame.
template <class Predicate> bool findCertainInstance(RuleScope& scope, Predicate isWanted) {
    const Rule& rule = scope.rule();
    std::vector<Slot> variables;
    forEachGlobalTerm(rule, [&](const Term& term) {
        forEachVariable(term, [&](const Term& variable) { variables.push_back(variable.slot); });
    });
    Join join{
        makePlan({rule.body, BoundSlots(rule.slotCount, false), variables, std::nullopt}, scope.context().domains),
        scope};
    try {
        join.restart();
        std::vector<GroundLiteral> undecided;
        for (std::uint64_t matches = 0; matches < mostMatches && join.next(); ++matches, undecided.clear()) {
            if (join.appendUndecided(undecided); undecided.empty() && isWanted()) {
                return true;
            }
        }
    } catch (const InstanceError&) { // in an instance that grounding itself had no need to look at
    }
    return false;
}

/// Such as "X = 1, Y = a".
std::string valuesIn(RuleScope& scope, const SymbolTable& symbols) {
    std::vector<std::string> values;
    forEachGlobalTerm(scope.rule(), [&](const Term& term) {
        forEachVariable(term, [&](const Term& variable) {
            if (variable.isAnonymous() || variable.name.starts_with('#')) {
                return;
            }
            std::string value = formatted("{} = {}", variable.name, symbols.spelling(scope.frame()[variable.slot]));
            if (std::ranges::find(values, value) == values.end()) {
                values.push_back(std::move(value));
            }
        });
    });
    return formatted("{}", fmt::join(values, ", "));
}

/// Plain facts keep no location, so this looks for one that is written as it is printed.
std::optional<Location> findFact(const std::string& atom, const SourceFiles& files) {
    const std::string fact = atom + ".";
    for (std::uint32_t file = 0; file < files.size(); ++file) {
        const std::string_view text = files[file].text;
        for (std::size_t at = text.find(fact); at != std::string_view::npos; at = text.find(fact, at + 1)) {
            const std::string_view before = text.substr(0, at);
            const std::string_view line = before.substr(before.rfind('\n') + 1);
            const std::size_t last = line.find_last_not_of(" \t");
            if (last == std::string_view::npos || (line[last] == '.' && line.find('%') == std::string_view::npos)) {
                return Location{file, static_cast<std::uint32_t>(at), static_cast<std::uint32_t>(at + fact.size())};
            }
        }
    }
    return std::nullopt;
}

std::optional<Location> findRule(PredicateId predicate, const std::vector<Symbol>& arguments, const Program& program,
                                 Context& context) {
    std::vector<Symbol> derived;
    for (const Rule& rule : program.rules) {
        if (rule.kind != RuleKind::Disjunction || rule.deferred || rule.head.size() != 1 ||
            rule.head.front().predicate != predicate) {
            continue;
        }
        RuleScope scope{rule, context};
        const auto derivesIt = [&] {
            scope.valuesOf(rule.head.front().arguments, derived);
            return derived == arguments;
        };
        if (findCertainInstance(scope, derivesIt)) {
            return rule.location;
        }
    }
    return std::nullopt;
}

void writeClash(RuleScope& scope, const Program& program) {
    Context& context = scope.context();
    std::vector<Symbol> arguments;
    scope.valuesOf(scope.rule().body.front().as<Atom>()->arguments, arguments);
    std::vector<std::string> atoms;
    for (const Literal& side : scope.rule().body) {
        program.symbols.print(program.predicates[side.as<Atom>()->predicate].predicate.signature(), arguments,
                              atoms.emplace_back());
    }
    context.emitter.addViolation(scope.rule(), formatted("{}", fmt::join(atoms, " and ")));
    for (std::size_t side = 0; side < atoms.size(); ++side) {
        std::optional<Location> origin =
            findRule(scope.rule().body[side].as<Atom>()->predicate, arguments, program, context);
        if (origin = origin ? origin : findFact(atoms[side], program.files); origin) {
            context.emitter.addDerivation(*origin, atoms[side]);
        }
    }
}

} // namespace

void writeViolation(const Rule& constraint, const Program& program, Context& context) {
    RuleScope scope{constraint, context};
    if (!findCertainInstance(scope, [] { return true; })) {
        context.emitter.addViolation(constraint, "");
    } else if (constraint.isConsistency) {
        writeClash(scope, program);
    } else {
        context.emitter.addViolation(constraint, valuesIn(scope, program.symbols));
    }
}

} // namespace dlpa::grounder
