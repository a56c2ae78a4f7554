// The components of the predicates' dependency graph, by Tarjan's algorithm, and the paper's stratification.
#pragma once

#include "grounder/syntax/program.hpp"

namespace dlpa::grounder {

/// Predicates that depend on each other or share a head, with the rules that define them.
struct Component {
    std::vector<PredicateId> predicates;
    std::vector<std::uint32_t> rules;
    /// Defined without disjunction and with stratified negation, all the way down, so grounding decides it.
    bool deterministic = true;
};

struct Dependencies {
    /// Each depends only on itself and earlier ones.
    std::vector<Component> components;
    IdVector<PredicateId, std::uint32_t> componentOf;
    /// The rules without head atoms.
    std::vector<std::uint32_t> constraints;

    [[nodiscard]] bool isDeterministic(PredicateId predicate) const {
        return components[componentOf[predicate]].deterministic;
    }
};

/// By predicate: equal for those that depend on each other.
[[nodiscard]] std::vector<std::uint32_t> componentNumbers(const Program& program);

/// Also marks the aggregates that take part in a recursion, which in the dlv dialect are errors, and the deferred
/// rules.
[[nodiscard]] Dependencies analyseDependencies(Program& program, std::vector<Diagnostic>& errors);

} // namespace dlpa::grounder
