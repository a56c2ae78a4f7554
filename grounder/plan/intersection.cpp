#include "grounder/plan/intersection.hpp"

namespace dlpa::grounder {
namespace {

/// An atom that lets more of the values pass is not worth another index.
constexpr double largestPassingShare = 0.25;

/// None unless the atom is complete, has the variable, and is tied to an earlier step.
std::optional<Side> sideOf(const Literal& literal, Slot variable, const BoundSlots& bound, Domains& domains) {
    const Atom* atom = literal.positiveAtom();
    if (atom == nullptr || !domains[atom->predicate].complete()) {
        return std::nullopt;
    }
    Side side;
    std::vector<std::uint32_t> keyColumns;
    std::optional<std::uint32_t> valueColumn;
    for (std::uint32_t column = 0; column < atom->arguments.size(); ++column) {
        if (const Term& argument = atom->arguments[column]; isBound(argument, bound)) {
            keyColumns.push_back(column);
            side.key.emplace_back(argument);
            side.inputs.insert(side.inputs.end(), argument.isVariable() ? 1 : 0, argument.slot);
        } else if (argument.slot == variable) {
            valueColumn = column;
        }
    }
    if (!valueColumn || side.inputs.empty()) {
        return std::nullopt;
    }
    Domain& domain = domains[atom->predicate];
    side.literal = &literal;
    side.domain = &domain;
    side.index = &domain.valueIndex({keyColumns, *valueColumn});
    side.settlesAtom = domain.decided() && keyColumns.size() + 1 == atom->arguments.size();
    return side;
}

/// Whether the side rejects most values, and has fewer rows to index than there are candidates to reject.
bool isWorthwhile(const Side& side, double candidates, Domains& domains) {
    Domain& domain = domains[side.literal->as<Atom>()->predicate];
    double share = domain.atoms().size() / domain.distinctValues(side.index->columns().value);
    for (const std::uint32_t column : side.index->columns().key) {
        share /= domain.distinctValues(column);
    }
    return share <= largestPassingShare && domain.atoms().size() < candidates;
}

void addSide(Step& step, const Side& side) {
    step.sides.push_back(side);
    step.inputs.insert(step.inputs.end(), side.inputs.begin(), side.inputs.end());
}

Step emptyIntersection(Slot variable) {
    Step step;
    step.kind = StepKind::Intersect;
    step.outputs = {variable};
    return step;
}

} // namespace

std::optional<Step> planIntersection(const Literal& first, std::span<const Literal* const> others,
                                     const BoundSlots& bound, double candidates, Domains& domains) {
    for (const Slot variable : variablesOf(first)) {
        const std::optional<Side> own = sideOf(first, variable, bound, domains);
        if (!own) {
            continue;
        }
        Step step = emptyIntersection(variable);
        addSide(step, *own);
        for (const Literal* other : others) {
            const std::optional<Side> side = sideOf(*other, variable, bound, domains);
            if (side && isWorthwhile(*side, candidates, domains)) {
                addSide(step, *side);
            }
        }
        if (step.sides.size() > 1) {
            return step;
        }
    }
    return std::nullopt;
}

Step withoutLostSides(const Step& intersection, const BoundSlots& lost) {
    Step step = emptyIntersection(intersection.outputs.front());
    for (const Side& side : intersection.sides) {
        if (std::ranges::none_of(side.inputs, [&](Slot input) { return lost[input]; })) {
            addSide(step, side);
        }
    }
    return step;
}

} // namespace dlpa::grounder
