#include "solver/translate/default_subjects.hpp"

#include "common/program/loops.hpp"
#include "common/program/shown_atoms.hpp"

namespace dlpa::solver {
namespace {

struct Weighing {
    static constexpr Integer ofAny = 1;
    static constexpr Integer ofHeadCycle = 2;
    static constexpr Integer ofDisjunction = 3;
    static constexpr Integer ofCost = 15;
    static constexpr Integer ofShown = 16;

    const GroundProgram& program;
    const Increment& increment;
    const Translation& translation;
    const std::function<bool(AtomId)>& isStated;
    std::map<Literal, Integer> weights{};

    void add(Literal literal, Integer weight) { weights[literal] = std::max(weights[literal], weight); }

    template <class Atoms> void addAtoms(const Atoms& atoms, Integer weight) {
        for (const AtomId atom : atoms) {
            if (program.aggregate(atom) == nullptr && !isStated(atom)) {
                add(translation.atoms[atom], weight);
            }
        }
    }

    void addLoops(const DefaultHeuristic& wanted) {
        for (const Loop& loop : findLoops(program, increment).loops) {
            if (const bool byHeadCycle = wanted.onHeadCycles && loop.hasHeadCycle; byHeadCycle || wanted.onLoops) {
                addAtoms(loop.atoms, byHeadCycle ? ofHeadCycle : ofAny);
            }
        }
    }

    void addDisjunctions() {
        for (std::uint32_t index = increment.firstRule; index < program.ruleCount(); ++index) {
            if (const GroundRule rule = program.rule(index);
                rule.kind == HeadKind::Disjunction && rule.head.size() > 1) {
                addAtoms(rule.head, ofDisjunction);
            }
        }
    }

    void addCosts(Circuit& circuit) {
        for (std::uint32_t index = increment.firstWeakConstraint; index < program.weakConstraintCount(); ++index) {
            const WeakConstraint constraint = program.weakConstraint(index);
            if (constraint.weight != 0 && (constraint.body.size() != 1 || !isStated(constraint.body.front().id()))) {
                add(circuit.conjunction(translation.literalsOf(constraint.body)).negatedIf(constraint.weight < 0),
                    ofCost);
            }
        }
    }

    void addShown() {
        const ShownAtoms shown{program, {}, increment};
        for (const GroundLiteral condition : shown.conditions().items()) {
            if (condition != alwaysTrue && !isStated(condition.id())) {
                add(translation.literalOf(condition), ofShown);
            }
        }
    }
};

} // namespace

std::map<Literal, Integer> weighDefaults(const GroundProgram& program, const Increment& increment,
                                         const Translation& translation, Circuit& circuit,
                                         const std::function<bool(AtomId)>& isStated) {
    const DefaultHeuristic& wanted = circuit.engine().options().defaultHeuristic;
    Weighing weighing{program, increment, translation, isStated};
    if (wanted.onLoops || wanted.onHeadCycles) {
        weighing.addLoops(wanted);
    } else if (!wanted.onDisjunctions && !wanted.onCosts && !wanted.onShown) {
        weighing.addAtoms(increment.atoms(program), Weighing::ofAny);
    }
    if (wanted.onDisjunctions) {
        weighing.addDisjunctions();
    }
    if (wanted.onCosts) {
        weighing.addCosts(circuit);
    }
    if (wanted.onShown) {
        weighing.addShown();
    }
    return std::move(weighing.weights);
}

} // namespace dlpa::solver
