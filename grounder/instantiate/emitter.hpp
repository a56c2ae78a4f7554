#pragma once

#include "common/program/sink.hpp"
#include "grounder/statistics.hpp"
#include "grounder/syntax/program.hpp"

#include <map>

namespace dlpa::grounder {

/// The grounder's way to the sink. It recognises sets, aggregates and conditions that were written before,
/// even for another rule, and keeps count.
class Emitter {
public:
    Emitter(const Program& program, ProgramSink& sink, Statistics& statistics);

    void addFacts(PredicateId predicate, FactOrigin origin, Tuples arguments);
    AtomId addAtoms(PredicateId predicate, Tuples arguments);
    void addRule(const Rule& origin, std::span<const AtomId> head, std::span<const GroundLiteral> body);
    /// Throws InstanceError if the weights of a level no longer add up within 64 bits.
    void addWeakConstraint(const Rule& origin, Integer weight, Integer level, std::span<const GroundLiteral> body);

    /// The elements must be sorted.
    SetId set(std::span<const Element> elements);
    GroundLiteral aggregate(const Aggregate& aggregate);

    /// A literal that holds when one of the conjunctions does. This is the paper's standardization, done on the
    /// ground so that a single literal needs no auxiliary atom and equal conditions share theirs.
    GroundLiteral anyOf(const Rule& origin, std::vector<std::vector<GroundLiteral>> conjunctions);

private:
    SourceId sourceOf(const Rule& rule);
    void countOccurrences(std::span<const GroundLiteral> literals);

    const Program& program_;
    ProgramSink& sink_;
    Statistics& statistics_;
    std::vector<SourceId> sources_; ///< by rule, declared on first use
    std::optional<PredicateId> auxiliaryPredicate_;
    std::map<Integer, WideInteger> levelMagnitudes_;
    IdVector<AtomId, bool> isAggregate_;

    ListInterner<Element> sets_;
    ListInterner<std::uint32_t> aggregates_;
    std::vector<AtomId> aggregateAtoms_;
    ListInterner<GroundLiteral> conditions_;
    std::vector<AtomId> conditionAtoms_;
};

} // namespace dlpa::grounder
