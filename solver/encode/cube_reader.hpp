// Reads a gate as one flat conjunction, so that it does not matter through which auxiliary atoms, negations or
// aggregates a program has built it.
#pragma once

#include "solver/encode/circuit.hpp"

namespace dlpa::solver {

class CubeReader {
public:
    explicit CubeReader(const Circuit& circuit) : circuit_{circuit} {}

    /// Reads the literals of which this one is the conjunction, and adds them to some that were read before.
    /// A disjunction stays whole, or goes if the rest imply it.
    void read(Literal literal, std::span<const Literal> before = {});
    [[nodiscard]] std::span<const Literal> cube() const { return cube_; }
    /// Those of them that only the outermost gate names, or all if there is none.
    [[nodiscard]] std::span<const Literal> outermost() const;
    /// The inputs that it has looked at, in all reads together.
    [[nodiscard]] std::uint64_t steps() const { return steps_; }

private:
    enum class Mark : std::uint8_t { None, Entered, Expanded, Conjunct };

    void expand(Literal gate, std::size_t depth);
    void addConjunct(Literal literal);
    [[nodiscard]] bool hasDisjunctInCube(Literal literal, int depth);

    const Circuit& circuit_;
    IdVector<Literal, Mark> marks_;
    std::vector<Literal> marked_;
    std::vector<Literal> cube_;
    std::size_t innerCount_ = 0;
    std::uint64_t steps_ = 0;
};

} // namespace dlpa::solver
