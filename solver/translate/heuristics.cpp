#include "solver/translate/heuristics.hpp"

#include "common/containers/hash_index.hpp"
#include "solver/translate/default_subjects.hpp"

namespace dlpa::solver {
namespace {

using Aspect = Guidance::Aspect;

/// Activities are floats, and each conflict multiplies them.
constexpr Integer greatestBias = Integer{1} << 15;

/// An atom that is fixed needs no decision, but it is a preference all the same, by which all models are equally good.
void noteSettledPreference(std::span<const Literal> condition, Engine& engine) {
    engine.guide({trueLiteral.id(), Aspect::OfLevel, 1, 0}, condition);
}

/// Of two atoms that share a variable, the earlier has its way.
void preferSigns(const Increment& increment, const Translation& translation, Engine& engine) {
    const SearchOptions& options = engine.options();
    for (std::size_t index = translation.atoms.size(); index-- > increment.firstAtom.index();) {
        const bool isFalse = options.signs == Signs::Random
                                 ? mixHash(mixHash(mixHash(2, options.seed), index), 0) >> 63U != 0
                                 : options.signs == Signs::Negative;
        engine.prefer(translation.atoms[AtomId{index}].negatedIf(isFalse));
    }
}

} // namespace

void HeuristicTranslation::appendInputs(const GroundProgram& program, const Increment& increment,
                                        std::vector<AtomId>& inputs) {
    for (std::uint32_t index = increment.firstHeuristic; index < program.heuristicCount(); ++index) {
        const Heuristic heuristic = program.heuristic(index);
        inputs.push_back(heuristic.atom);
        std::ranges::transform(heuristic.condition, std::back_inserter(inputs), &GroundLiteral::id);
    }
    std::ranges::transform(program.shownTerms().subspan(increment.firstShownTerm), std::back_inserter(inputs),
                           [](const ShownTerm& shown) { return shown.condition.id(); });
}

void HeuristicTranslation::add(const GroundProgram& program, const Increment& increment, const Translation& translation,
                               Circuit& circuit) {
    Engine& engine = circuit.engine();
    if (engine.options().signs != Signs::Own) {
        preferSigns(increment, translation, engine);
    }
    const bool hasDefault = engine.options().defaultHeuristic.modifies();
    if (!engine.options().followsHeuristics || (program.heuristicCount() == 0 && !hasDefault) ||
        !engine.propagateAtRoot()) {
        return;
    }
    subjects_.resize(program.atomLimit());
    for (std::uint32_t index = increment.firstHeuristic; index < program.heuristicCount(); ++index) {
        addStated(program.heuristic(index), translation, circuit);
    }
    if (hasDefault) {
        const auto isStated = [&](AtomId atom) { return subjects_[atom].has_value(); };
        for (const auto& [literal, weight] : weighDefaults(program, increment, translation, circuit, isStated)) {
            addDefault(literal, weight, circuit);
        }
    }
    activate(engine);
}

/// Equivalent atoms share a variable, but their heuristics may differ. So each after the first gets a copy.
Literal HeuristicTranslation::claim(Literal literal, Circuit& circuit) {
    if (isClaimed_.contains(literal.id()) && isClaimed_[literal.id()]) {
        const Literal copy = circuit.engine().addVariable();
        circuit.equate(std::exchange(literal, copy), copy);
    }
    isClaimed_.resize(circuit.engine().trail().variableCount());
    isClaimed_[literal.id()] = true;
    return literal;
}

Literal HeuristicTranslation::subjectOf(AtomId atom, const Translation& translation, Circuit& circuit) {
    if (!subjects_[atom]) {
        subjects_[atom] = claim(translation.atoms[atom], circuit);
    }
    return *subjects_[atom];
}

void HeuristicTranslation::addStated(const Heuristic& heuristic, const Translation& translation, Circuit& circuit) {
    Engine& engine = circuit.engine();
    const Trail& trail = engine.trail();
    const std::vector<Literal> condition = translation.literalsOf(heuristic.condition);
    if (std::ranges::any_of(condition, [&](Literal literal) { return trail.isFalse(literal); })) {
        return;
    }
    if (!trail.isOpen(translation.atoms[heuristic.atom])) {
        const bool setsLevel = heuristic.modifier == Modifier::Level || heuristic.modifier >= Modifier::True;
        return setsLevel && heuristic.bias > 0 ? noteSettledPreference(condition, engine) : void();
    }
    const Literal subject = subjectOf(heuristic.atom, translation, circuit);
    const auto modify = [&](Aspect aspect, Integer value) {
        engine.guide({subject.id(), aspect, value, heuristic.priority}, condition);
    };
    const Integer bias = std::clamp(heuristic.bias, -greatestBias, greatestBias);
    const Integer towardsTrue = subject.negative() ? -1 : 1;
    switch (heuristic.modifier) {
    case Modifier::Level: return modify(Aspect::OfLevel, heuristic.bias);
    case Modifier::Sign: return modify(Aspect::OfSign, bias * towardsTrue);
    case Modifier::Factor: return modify(Aspect::OfFactor, std::max<Integer>(bias, 0));
    case Modifier::True:
    case Modifier::False:
        modify(Aspect::OfLevel, heuristic.bias);
        return modify(Aspect::OfSign, heuristic.modifier == Modifier::True ? towardsTrue : -towardsTrue);
    case Modifier::Init: break;
    }
    if (std::ranges::all_of(condition, [&](Literal literal) { return trail.isTrue(literal); }) &&
        heuristic.priority >= activities_[subject.id()].priority) {
        activities_[subject.id()] = {bias, heuristic.priority};
    }
}

void HeuristicTranslation::addDefault(Literal literal, Integer weight, Circuit& circuit) {
    constexpr Integer belowAllStated = -1;
    Engine& engine = circuit.engine();
    const DefaultHeuristic& wanted = engine.options().defaultHeuristic;
    if (!engine.trail().isOpen(literal)) {
        return wanted.level ? noteSettledPreference({}, engine) : void();
    }
    const Literal subject = claim(literal, circuit);
    if (wanted.level) {
        engine.guide({subject.id(), Aspect::OfLevel, weight, belowAllStated}, {});
    }
    if (wanted.sign) {
        engine.guide({subject.id(), Aspect::OfSign, *wanted.sign != subject.negative() ? 1 : -1, belowAllStated}, {});
    }
    if (wanted.factor) {
        engine.guide({subject.id(), Aspect::OfFactor, 2 + weight / 8, belowAllStated}, {});
    }
    if (wanted.init) {
        activities_[subject.id()].bias = 100 * weight;
    }
}

/// An activity is never negative, so where a bias is, all the others rise.
void HeuristicTranslation::activate(Engine& engine) {
    Integer least = 0;
    for (const auto& [variable, activity] : activities_) {
        least = std::min(least, activity.bias);
    }
    for (const Variable variable : IdRange<Variable>{least < 0 ? engine.trail().variableCount() : 0}) {
        activities_.try_emplace(variable);
    }
    for (const auto& [variable, activity] : std::exchange(activities_, {})) {
        engine.activate(variable, static_cast<double>(activity.bias - least));
    }
}

} // namespace dlpa::solver
