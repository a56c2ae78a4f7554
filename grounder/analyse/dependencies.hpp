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

/// Adds an error for each aggregate that takes part in a recursion.
[[nodiscard]] Dependencies analyseDependencies(const Program& program, std::vector<Diagnostic>& errors);

} // namespace dlpa::grounder
