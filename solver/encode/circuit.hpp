// Tseitin's encoding of gates, with structural hashing.
#pragma once

#include "common/containers/hash_index.hpp"
#include "common/containers/id_window.hpp"
#include "solver/search/engine.hpp"

#include <array>

namespace dlpa::solver {

/// Builds gates as clauses. Equal gates are shared, and each output is fully determined by its inputs,
/// so gates never multiply the models.
class Circuit {
public:
    explicit Circuit(Engine& engine) : engine_{engine} {}

    [[nodiscard]] Engine& engine() const { return engine_; }

    /// Makes `output` the gate's output if one is given, which saves a variable.
    Literal conjunction(std::span<const Literal> inputs, std::optional<Literal> output = std::nullopt);
    Literal disjunction(std::span<const Literal> inputs, std::optional<Literal> output = std::nullopt);
    Literal both(Literal left, Literal right) { return conjunction(std::array{left, right}); }
    Literal either(Literal left, Literal right) { return ~both(~left, ~right); }
    Literal differ(Literal left, Literal right) { return either(both(left, ~right), both(~left, right)); }
    void equate(Literal left, Literal right);

    /// The literals of which this one is the conjunction, if it is a gate's output. Valid until the next gate.
    [[nodiscard]] std::span<const Literal> inputsOf(Literal output) const;
    /// The output of the gate that was there already, if the literal was given as that of a new one. Or else itself.
    [[nodiscard]] Literal original(Literal literal) const;

private:
    /// Of the literals in inputs_. A new output starts with the `preferred` sign in decisions.
    Literal gate(std::optional<Literal> output, bool preferred);

    Engine& engine_;
    ListInterner<Literal> gates_;
    std::vector<Literal> outputs_;
    // For the variables that are younger than the circuit.
    Variable first_{engine_.trail().variableCount()};
    IdWindow<Variable, std::uint32_t> gateOf_{first_, first_.index(),
                                              0}; ///< the number of a gate whose output it is, plus 1
    IdWindow<Variable, Literal> originals_{first_, first_.index(), trueLiteral}; ///< true for none
    std::vector<Literal> inputs_;
};

} // namespace dlpa::solver
