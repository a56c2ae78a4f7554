#pragma once

#include "common/program/increment.hpp"
#include "solver/core/linear_sum.hpp"
#include "solver/encode/circuit.hpp"

namespace dlpa::solver {

/// The cost at one level of the weak constraints.
struct Objective {
    Integer level = 0;
    LinearSum cost;
};

struct Translation {
    IdVector<AtomId, Literal> atoms;
    std::vector<Objective> objectives; ///< the most important first
    std::vector<Variable> choices;     ///< of the guessed atoms, if there are objectives
    Increment pending;                 ///< what it does not cover
    std::uint32_t loops = 0;
    std::uint32_t loopsWithHeadCycles = 0;

    [[nodiscard]] Literal literalOf(GroundLiteral literal) const {
        return atoms[literal.id()].negatedIf(literal.negative());
    }
    [[nodiscard]] std::vector<Literal> literalsOf(std::span<const GroundLiteral> literals) const;
};

/// Makes the models of the circuit's engine correspond one to one to the program's answer sets, optimal or not.
/// The rules that are `waived` are read as choices.
/// It adds what is pending, which must be a layer on top of the rest, with none of its inputs eliminated.
void translate(const GroundProgram& program, Circuit& circuit, Translation& translation,
               const std::vector<bool>& waived = {});

/// Rules out the models that cost more than the weight at the level.
void requireAtMost(Integer weight, Integer level, const Translation& translation, Circuit& circuit);

/// One for each objective.
[[nodiscard]] std::vector<Integer> costsOf(const Model& model, std::span<const Objective> objectives);
/// What no model can get below, as far as is plain without search.
[[nodiscard]] std::vector<Integer> leastCosts(std::span<const Objective> objectives);

} // namespace dlpa::solver
