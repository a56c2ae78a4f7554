#pragma once

#include "grounder/instantiate/conditions.hpp"
#include "grounder/syntax/evaluator.hpp"

namespace dlpa::grounder {

/// Takes the instances of the statements that derive nothing: weak constraints, directives and the query.
/// Most wait until the end of the step, because several rules can yield the same tuple.
class Directives {
public:
    /// `charged` are the tuples of the weak constraints of earlier steps, none of which may be paid for twice.
    Directives(Program& program, Emitter& emitter, Conditions& conditions, const ConditionedTuples& charged)
        : program_{program}, emitter_{emitter}, conditions_{conditions}, charged_{charged} {}

    /// `terms` are the values of the rule's terms. Throws InstanceError.
    void add(const Rule& rule, std::span<const Symbol> terms, std::span<const GroundLiteral> body);
    /// For a statement about one atom. The body does not have that, unless the statement's condition does.
    void addFor(AtomId atom, const Rule& rule, std::span<const Symbol> terms, std::span<const GroundLiteral> body);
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
    /// The position of a constant among the names. Otherwise it warns that the directive is ignored.
    [[nodiscard]] std::optional<std::size_t> positionAmong(std::span<const std::string_view> names, Symbol value,
                                                           const Term& written) const;
    void warnOfValue(Symbol value, const Term& written, std::string_view expected) const;
    void addHeuristic(AtomId atom, const Rule& rule, std::span<const Symbol> terms,
                      std::span<const GroundLiteral> body);
    void writeEdges(ProgramSink& sink);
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
    Collected edges_;
    std::vector<AtomId> projection_;
};

} // namespace dlpa::grounder
