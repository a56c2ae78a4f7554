#pragma once

#include "common/containers/id_window.hpp"
#include "common/program/increment.hpp"

namespace dlpa {

/// A strongly connected component of the positive dependency graph that has a cycle.
struct Loop {
    std::vector<AtomId> atoms;        ///< ascending
    std::vector<std::uint32_t> rules; ///< those with a head atom in it
    Lists<AtomId> heads;              ///< of each of those rules, the atoms in the loop
    bool hasHeadCycle = false;
};

struct Loops {
    static constexpr std::uint32_t none = ~std::uint32_t{0};

    std::vector<Loop> loops;
    IdWindow<AtomId, std::uint32_t> numbers;

    [[nodiscard]] std::uint32_t loopOf(AtomId atom) const { return numbers.get(atom); }
    /// Whether the literal is a positive one in that loop.
    [[nodiscard]] bool isInside(GroundLiteral literal, std::uint32_t loop) const {
        return !literal.negative() && loopOf(literal.id()) == loop;
    }
};

/// Among the atoms of the increment. An aggregate atom depends on the positive literals of its set.
[[nodiscard]] Loops findLoops(const GroundProgram& program, const Increment& increment = {});

/// Whether the atom is an aggregate on a loop that could fail for a subset of the loop's true atoms, and yet hold
/// for a smaller one. Unfounded sets cannot express that. It errs towards true.
[[nodiscard]] bool isNonConvex(const GroundProgram& program, const Loops& loops, AtomId atom);

} // namespace dlpa
