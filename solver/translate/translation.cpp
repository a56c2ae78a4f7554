#include "solver/translate/translation.hpp"

#include "solver/translate/completion.hpp"
#include "solver/translate/foundedness.hpp"

#include <map>

namespace dlpa::solver {

Translation translate(const GroundProgram& program, const Lists<GroundLiteral>& observed, Engine& engine) {
    Circuit circuit{engine};
    AtomLiterals literals{program.atomLimit(), circuit};
    addCompletion(program, literals, circuit);
    const Loops loops = findLoops(program);
    addFoundedness(program, loops, literals, circuit);

    Translation result;
    result.loops = size32(loops.loops);
    result.loopsWithHeadCycles = static_cast<std::uint32_t>(std::ranges::count_if(loops.loops, &Loop::hasHeadCycle));

    std::vector<Literal> inputs;
    const auto translated = [&](std::span<const GroundLiteral> ground) -> std::span<const Literal> {
        inputs.clear();
        std::ranges::transform(ground, std::back_inserter(inputs), std::ref(literals));
        return inputs;
    };
    std::map<Integer, std::vector<WeightedLiteral>, std::greater<>> charges;
    for (std::uint32_t index = 0; index < program.weakConstraintCount(); ++index) {
        const WeakConstraint constraint = program.weakConstraint(index);
        charges[constraint.level].push_back({circuit.conjunction(translated(constraint.body)), constraint.weight});
    }
    for (auto& [level, terms] : charges) {
        result.objectives.push_back({level, LinearSum::normalised(std::move(terms), engine.trail())});
    }
    result.observed.reserve(observed.size());
    for (std::uint32_t index = 0; index < observed.size(); ++index) {
        const std::span<const Literal> ways = translated(observed[index]);
        result.observed.push_back(ways.size() == 1 ? ways.front() : circuit.disjunction(ways));
    }
    return result;
}

} // namespace dlpa::solver
