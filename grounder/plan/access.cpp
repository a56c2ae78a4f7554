#include "grounder/plan/access.hpp"

#include "grounder/plan/agenda.hpp"

#include <cmath>

namespace dlpa::grounder {
namespace {

void addInputs(const Term& term, Step& step) {
    forEachVariable(term, [&](const Term& variable) { step.inputs.push_back(variable.slot); });
}

} // namespace

AtomAccess::AtomAccess(const Conjunction& literals, const BoundSlots& bound) : bound_{bound}, patterns_(bound.size()) {
    for (const Literal& literal : literals) {
        if (const Term* pattern = patternOf(literal)) {
            patterns_[literal.as<Comparison>()->left.slot] = pattern;
        }
    }
}

template <class Visit> void AtomAccess::forEachBoundPart(const Term& term, Place& place, const Visit& visit) const {
    if (term.isSimple() && isBound(term, bound_)) {
        visit(place, term);
    }
    for (std::uint32_t index = 0; term.kind == TermKind::Function && index < term.operands.size(); ++index) {
        place.arguments.push_back(index);
        forEachBoundPart(term.operands[index], place, visit);
        place.arguments.pop_back();
    }
}

template <class Visit> void AtomAccess::forEachKeyPart(const Atom& atom, const Visit& visit) const {
    for (Place place; place.column < atom.arguments.size(); ++place.column) {
        const Term& argument = atom.arguments[place.column];
        const Term* pattern = isBound(argument, bound_) ? nullptr : patterns_[argument.slot];
        forEachBoundPart(pattern != nullptr ? *pattern : argument, place, visit);
    }
}

double AtomAccess::expectedMatches(const Atom& atom, Domains& domains) const {
    Domain& domain = domains[atom.predicate];
    double matches = domain.apparentSize();
    // There are no statistics on the parts of terms. One is taken to account for half the variety of its parent.
    forEachKeyPart(atom, [&](const Place& place, const Term&) {
        matches /=
            std::pow(domain.distinctValues(place.column), std::ldexp(1, -static_cast<int>(place.arguments.size())));
    });
    return matches;
}

void AtomAccess::compile(const Atom& atom, Step& step) const {
    std::vector<Place> places;
    forEachKeyPart(atom, [&](const Place& place, const Term& term) {
        places.push_back(place);
        step.key.emplace_back(term);
        addInputs(term, step);
    });
    for (std::uint32_t column = 0; column < atom.arguments.size(); ++column) {
        if (const Term& argument = atom.arguments[column]; !isBound(argument, bound_)) {
            const bool repeated = std::ranges::find(step.reads, argument.slot, &ColumnSlot::slot) != step.reads.end();
            (repeated ? step.repeats : step.reads).push_back({column, argument.slot});
        }
    }
    if (step.outputs.empty()) {
        step.kind = step.literal->isPositive() ? StepKind::Lookup : StepKind::Absent;
    } else if (places.empty()) {
        step.kind = StepKind::Scan;
    } else {
        step.kind = StepKind::Probe;
        step.index = &step.domain->index(places);
    }
}

void AtomAccess::addMeasure(Step& step, std::span<const Literal* const> later) const {
    const auto isOfRow = [&](const Term& term) {
        return !isBound(term, bound_) && !anySubterm(term, [&](const Term& part) {
            return part.kind == TermKind::Function ||
                   (part.isVariable() && !std::ranges::binary_search(step.outputs, part.slot));
        });
    };
    const auto consider = [&](const Term& side, Comparator comparator, const Term& other) {
        const bool fits = step.measure == nullptr ||
                          (side.isVariable() && step.measure->isVariable() && side.slot == step.measure->slot);
        if (fits && isOfRow(side) && isBound(other, bound_)) {
            step.measure = &side;
            step.limits.emplace_back(comparator, &other);
            addInputs(other, step);
        }
    };
    // An equation narrows the most, so it gets the first chance.
    for (const bool equation : {true, false}) {
        for (const Literal* literal : later) {
            const auto* comparison = literal->as<Comparison>();
            if (comparison != nullptr && literal->isPositive() && comparison->comparator != Comparator::NotEqual &&
                (comparison->comparator == Comparator::Equal) == equation) {
                consider(comparison->left, comparison->comparator, comparison->right);
                consider(comparison->right, mirrored(comparison->comparator), comparison->left);
            }
        }
    }
}

bool AtomAccess::isJoined(const Atom& atom) const {
    bool joined = false;
    forEachKeyPart(atom, [&](const Place&, const Term& term) { joined |= term.isVariable(); });
    return joined;
}

void AtomAccess::findConstants(const Atom& atom, std::vector<Place>& places, std::vector<Symbol>& values) const {
    forEachKeyPart(atom, [&](const Place& place, const Term& term) {
        if (!term.isVariable()) {
            places.push_back(place);
            values.push_back(term.symbol);
        }
    });
}

bool AtomAccess::hasNarrowIndex(const Literal& literal, std::span<const Literal* const> later) const {
    bool reachesIntoTerm = false;
    forEachKeyPart(*literal.as<Atom>(),
                   [&](const Place& place, const Term&) { reachesIntoTerm |= !place.arguments.empty(); });
    Step trial;
    trial.outputs = variablesOf(literal);
    std::erase_if(trial.outputs, [&](Slot slot) { return bound_[slot]; });
    addMeasure(trial, later);
    return reachesIntoTerm || trial.limits.size() > 1 ||
           (!trial.limits.empty() && trial.limits.front().first == Comparator::Equal);
}

} // namespace dlpa::grounder
