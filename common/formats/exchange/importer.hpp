#pragma once

#include "common/program/aggregates.hpp"
#include "common/program/builder.hpp"

#include <map>

namespace dlpa {

/// Builds a GroundProgram from the statements that aspif and smodels have in common. Their atoms are any positive
/// numbers and have no names, and their weight bodies become #sum aggregates over shared sets.
class Importer {
public:
    static constexpr Integer greatestAtom = (Integer{1} << 31) - 1;

    struct ExternalStatement {
        AtomId atom;
        ExternalValue value;
        std::uint32_t rulesBefore;
    };

    Importer(GroundProgram& program, std::string_view format);

    /// `bytesRead` bounds the memory that a large number may claim.
    AtomId atom(Integer number, std::size_t bytesRead);
    GroundLiteral weightBody(std::span<const WeightedGroundLiteral> terms, Integer bound);

    void addRule(HeadKind kind, std::span<const AtomId> head, std::span<const GroundLiteral> body);
    void require(GroundLiteral literal);
    /// Like require, but it is no rule, and so has no bearing on which atoms stay external.
    void assume(GroundLiteral literal) { assumptions_.push_back(literal); }
    void minimize(Integer level, std::span<const WeightedGroundLiteral> terms);
    void show(std::string_view text, std::span<const GroundLiteral> condition);
    void project(std::span<const AtomId> atoms) { builder_.addProjection(atoms); }
    void setExternal(AtomId atom, ExternalValue value);
    void addHeuristic(const Heuristic& heuristic) { builder_.addHeuristic(heuristic); }
    void addEdge(Integer from, Integer to, std::span<const GroundLiteral> condition);
    /// Ends a program that is not in steps.
    void finish();
    /// Ends a step of one that is.
    void closeStep();

private:
    AtomId declare(Integer number);
    GroundLiteral literalFor(std::span<const GroundLiteral> condition);

    const GroundProgram& program_;
    SymbolTable& symbols_;
    ProgramBuilder builder_;
    PredicateId predicate_;
    std::vector<AtomId> lowAtoms_; ///< by number; atom 0 where there is none yet
    std::map<Integer, AtomId> highAtoms_;
    Integer inventedAtoms_ = 0;
    std::vector<ExternalStatement> externals_;
    std::vector<GroundLiteral> assumptions_;
    std::optional<AtomId> assuming_; ///< an external that is true for just the step whose assumptions it enforces
    ListInterner<Element> sets_;
    std::vector<Element> elements_;
};

} // namespace dlpa
