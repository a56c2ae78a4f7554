#pragma once

#include "grounder/instantiate/join.hpp"

namespace dlpa::grounder {

/// Turns the matches of one rule's body into facts, ground rules or weak constraints.
class RuleInstantiator {
public:
    RuleInstantiator(const Rule& rule, Context& context);

    /// Plans for the domains as they are now. See PlanRequest for `newLiteral`.
    [[nodiscard]] Join plan(std::optional<std::size_t> newLiteral = std::nullopt);
    /// Throws InstanceError.
    void run(Join& join);

private:
    std::span<const Symbol> argumentsOf(const Atom& atom);
    [[nodiscard]] bool headHoldsAlready();
    void derive();
    Integer integerOf(const Term& term, std::string_view role);

    const Rule& rule_;
    Context& context_;
    RuleScope scope_;
    std::vector<Symbol> arguments_;
    std::vector<GroundLiteral> head_;
    std::vector<GroundLiteral> body_;
};

} // namespace dlpa::grounder
