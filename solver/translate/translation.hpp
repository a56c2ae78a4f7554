#pragma once

#include "common/program/increment.hpp"
#include "solver/core/linear_sum.hpp"
#include "solver/encode/circuit.hpp"
#include "solver/translate/externals.hpp"

namespace dlpa::solver {

/// The cost at one level of the weak constraints.
struct Objective {
    Integer level = 0;
    LinearSum cost;
};

struct Translation {
    IdVector<AtomId, Literal> atoms{trueLiteral};
    std::vector<Objective> objectives;     ///< the most important first
    std::vector<Variable> choices;         ///< of the guessed atoms, if there are objectives
    std::map<Symbol, std::uint32_t> nodes; ///< of the edges
    FreeExternals externals;
    Increment pending; ///< what it does not cover
    std::uint32_t loops = 0;
    std::uint32_t loopsWithHeadCycles = 0;

    [[nodiscard]] Literal literalOf(GroundLiteral literal) const {
        return atoms[literal.id()].negatedIf(literal.negative());
    }
    [[nodiscard]] std::vector<Literal> literalsOf(std::span<const GroundLiteral> literals) const;
};

/// How a translation departs from the program.
struct Reading {
    std::span<const GroundLiteral> fixed{}; ///< these hold for good
    std::vector<bool> waived{};             ///< by rule: it is read as a choice
    bool hasEdges = true;
};

/// Makes the models of the circuit's engine correspond one to one to the program's answer sets, optimal or not, with
/// all externals free.
/// It adds what is pending, which must be a layer on top of the rest but for externals that close no loop, with none
/// of its inputs eliminated.
void translate(const GroundProgram& program, Circuit& circuit, Translation& translation, const Reading& reading = {});

/// Rules out the models in which these edges, with all that were added before, have a cycle.
void addEdges(std::span<const GroundEdge> edges, Translation& translation, Engine& engine);

/// Rules out the models that cost more than the weight at the level.
void requireAtMost(Integer weight, Integer level, const Translation& translation, Circuit& circuit);
/// Likewise in lexicographic order. There is a cost for each of the first objectives.
void requireAtMost(std::span<const Integer> costs, const Translation& translation, Circuit& circuit);

/// One for each objective.
[[nodiscard]] std::vector<Integer> costsOf(const Model& model, std::span<const Objective> objectives);
/// What no model can get below, as far as is plain without search.
[[nodiscard]] std::vector<Integer> leastCosts(std::span<const Objective> objectives);

} // namespace dlpa::solver
