#pragma once

#include "grounder/instantiate/conditions.hpp"
#include "grounder/syntax/evaluator.hpp"

namespace dlpa::grounder {

/// Takes the instances of the statements that derive nothing: weak constraints, #show, #project and the query.
/// Most wait until the end of the step, because several rules can yield the same tuple.
class Directives {
public:
    /// `charged` are the tuples of the weak constraints of earlier steps, none of which may be paid for twice.
    Directives(Program& program, Emitter& emitter, Conditions& conditions, const ConditionedTuples& charged)
        : program_{program}, emitter_{emitter}, conditions_{conditions}, charged_{charged} {}

    /// `terms` are the values of the rule's terms. Throws InstanceError.
    void add(const Rule& rule, std::span<const Symbol> terms, std::span<const GroundLiteral> body);
    void project(GroundLiteral atom);
    /// Writes what has waited, and returns the tuples that it has charged.
    ConditionedTuples finish(ProgramSink& sink) &&;

private:
    struct Collected {
        ConditionedTuples tuples;
        std::vector<const Rule*> origins; ///< of each tuple's first instance

        /// Returns the tuple's number.
        std::uint32_t add(const Rule& rule, std::span<const Symbol> terms, std::span<const GroundLiteral> body);
    };

    [[nodiscard]] bool hasIntegerCost(const Rule& rule, std::span<const Symbol> terms) const;
    void charge(const Rule& rule, std::span<const Symbol> terms, std::span<const GroundLiteral> body);
    void addCost(const Rule& rule, std::span<const Symbol> terms, std::span<const GroundLiteral> body);
    void chargeTuple(std::uint32_t number);
    [[nodiscard]] Query query(const Rule& rule);

    Program& program_;
    Emitter& emitter_;
    Conditions& conditions_;
    const ConditionedTuples& charged_;
    Collected costs_;
    /// The bodies under which a later statement yields a tuple too, by the tuple's number.
    std::map<std::uint32_t, std::map<std::vector<GroundLiteral>, const Rule*>> sharedCosts_;
    Collected shown_;
    Collected answers_;
    std::vector<AtomId> projection_;
};

} // namespace dlpa::grounder
