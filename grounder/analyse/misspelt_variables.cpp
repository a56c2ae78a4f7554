#include "grounder/analyse/misspelt_variables.hpp"

#include "common/base/formatted.hpp"
#include "common/text/spelling.hpp"
#include "grounder/syntax/traversal.hpp"

#include <algorithm>

namespace dlpa::grounder {
namespace {

struct VariableUse {
    const Term* variable;
    const Literal* literal;          ///< none in a tuple or a weight
    const AggregateElement* element; ///< none for a global one
    bool binds;                      ///< it stands in a positive atom that the rule reads
};

/// All uses of one name in a rule.
using VariableUses = std::span<const VariableUse>;

/// Leaves out those whose names are too short to be misspelt, or say that they are not needed.
void collectUses(const Rule& rule, std::vector<VariableUse>& uses) {
    const auto addTerm = [&](const Term& term, const VariableUse& use) {
        forEachVariable(term, [&](const Term& variable) {
            if (variable.name.size() >= shortestSpelt && !variable.name.starts_with('_')) {
                uses.emplace_back(use).variable = &variable;
            }
        });
    };
    const auto addLiteral = [&](const Literal& literal, const AggregateElement* element, bool isRead) {
        const VariableUse use{nullptr, &literal, element, isRead && literal.positiveAtom() != nullptr};
        forEachOuterTerm(literal, [&](const Term& term) { addTerm(term, use); });
    };
    forEachOf(rule.writtenHead, [&](const Literal& literal) { addLiteral(literal, nullptr, false); });
    forEachOf(rule.body, [&](const Literal& literal) { addLiteral(literal, nullptr, true); });
    if (rule.kind != RuleKind::Query) { // whose terms only repeat its variables
        forEachOf(rule.terms, [&](const Term& term) { addTerm(term, {}); });
    }
    forEachAggregate(rule, [&](const AggregateAtom& aggregate) {
        for (const AggregateElement& element : aggregate.elements) {
            forEachOf(element.tuple, [&](const Term& term) { addTerm(term, {nullptr, nullptr, &element, false}); });
            for (const Literal& literal : element.condition) {
                const bool isSubject =
                    aggregate.form != AggregateForm::Function && &literal == element.condition.data();
                addLiteral(literal, &element, !isSubject);
            }
        }
    });
}

std::vector<VariableUses> groupByName(std::vector<VariableUse>& uses) {
    const auto nameOf = [](const VariableUse& use) { return use.variable->name; };
    std::ranges::sort(uses, {}, nameOf);
    std::vector<VariableUses> groups;
    for (auto first = uses.begin(); first != uses.end();) {
        const auto last = std::ranges::upper_bound(first, uses.end(), nameOf(*first), {}, nameOf);
        groups.emplace_back(std::exchange(first, last), last);
    }
    return groups;
}

bool mayStandFor(const VariableUse& single, VariableUses other, Slip slip) {
    const auto isInReach = [&](const VariableUse& use) {
        return single.element == nullptr || use.element == nullptr || use.element == single.element;
    };
    // Names in one atom, as in `next(State,States)`, were chosen to differ.
    const auto isBeside = [&](const VariableUse& use) {
        return use.literal == single.literal && use.literal != nullptr && use.literal->as<Atom>() != nullptr;
    };
    if (std::ranges::none_of(other, isInReach) || (slip < Slip::Likely && std::ranges::any_of(other, isBeside))) {
        return false;
    }
    if (other.size() > 1 || slip == Slip::Remote) {
        return other.size() > 1;
    }
    // Of two single ones, blame the one without a value, or else the later.
    const VariableUse& rival = other.front();
    return !isBeside(rival) &&
           std::pair{!single.binds, single.variable->location} > std::pair{!rival.binds, rival.variable->location};
}

void checkVariables(std::vector<VariableUse>& uses, Warnings& warnings) {
    const std::vector<VariableUses> names = groupByName(uses);
    if (names.size() < 2 || std::ranges::count(names, 1, &VariableUses::size) == 0) {
        return;
    }
    SlipIndex index;
    forEachOf(names, [&](VariableUses name) { index.add(name.front().variable->name); });
    for (const VariableUses name : names) {
        const Term& variable = *name.front().variable;
        for (const auto [number, slip] : name.size() == 1 ? index.near(variable.name) : SlipIndex::Matches{}) {
            if (const VariableUses other = names[number];
                other.data() != name.data() && mayStandFor(name.front(), other, slip)) {
                warnings.warn(Warning::MisspeltVariable, variable.location, [&] {
                    return std::pair{formatted("the variable {} occurs only once in this rule", variable.name),
                                     formatted("did you mean {}?", other.front().variable->name)};
                });
            }
        }
    }
}

} // namespace

void warnOfMisspeltVariables(Program& program) {
    if (!program.warnings.wants(Warning::MisspeltVariable)) {
        return;
    }
    std::vector<VariableUse> uses;
    for (const Rule& rule : program.rules) {
        uses.clear();
        collectUses(rule, uses);
        checkVariables(uses, program.warnings);
    }
}

} // namespace dlpa::grounder
