#pragma once

#include "common/program/ground_program.hpp"
#include "solver/task/explanation.hpp"

#include <map>

namespace dlpa::solver {

/// Puts ground rules into words for a reader. Long lists are cut short, and an atom of the grounder's is replaced by
/// what it stands for.
class Speller {
public:
    static constexpr std::size_t mostInstances = 10;

    explicit Speller(const GroundProgram& program);

    [[nodiscard]] bool isInvented(AtomId atom) const;
    /// The rules for an invented atom.
    [[nodiscard]] std::span<const std::uint32_t> definitionOf(AtomId atom) const { return definitions_[atom.index()]; }

    /// Without instances.
    [[nodiscard]] Citation cite(SourceId source) const;
    [[nodiscard]] std::string rule(const GroundRule& rule) const;
    [[nodiscard]] std::string conjunction(std::span<const GroundLiteral> literals, int depth = 0) const;

private:
    [[nodiscard]] std::string atom(AtomId atom, int depth) const;
    [[nodiscard]] std::string aggregate(const Aggregate& aggregate, int depth) const;

    const GroundProgram& program_;
    Lists<std::uint32_t> definitions_;
    std::map<AtomId, Symbol> names_; ///< other grounders name atoms only by showing them
};

} // namespace dlpa::solver
