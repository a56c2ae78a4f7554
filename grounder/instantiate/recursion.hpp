#pragma once

#include "grounder/instantiate/rule_instantiator.hpp"

#include <deque>
#include <map>

namespace dlpa::grounder {

/// Semi-naive evaluation of the recursive rules of one component.
///
/// A rule has a variant for each recursive literal, in which that literal reads only the atoms of the last round.
/// A round runs just the variants that have something new to read, so its cost does not grow with the number of rules.
class Recursion {
public:
    explicit Recursion(Context& context) : context_{context} {}

    /// Takes the rule if a positive literal of it reads a domain that is not complete.
    /// Of a deferred rule it only discovers atoms, also whenever one of its sets has gained an element.
    bool adopt(const Rule& rule);
    void runToFixpoint();

private:
    struct Variant {
        const Rule* rule;
        RuleInstantiator* instantiator;
        std::size_t newLiteral;
        std::unique_ptr<Join> join;
        std::vector<Row> plannedSizes; ///< of the recursive domains, when the join was planned
    };
    /// The variants whose new literal has constants in the same places. Each runs only when an atom with its
    /// constants arrives, so a program of many nearly ground rules takes linear time.
    struct Readers {
        std::vector<Place> places;
        ListInterner<Symbol> constants;
        std::vector<std::vector<Variant>> variants; ///< for each tuple of constants
    };

    void addVariants(const Rule& rule, std::size_t firstLiteral);
    void addTrigger(const Rule& rule, const AggregateElement& element, std::span<const Slot> globals);
    [[nodiscard]] const Domain* recursiveDomain(const Literal& literal) const;
    void runReaders(const Domain& domain, Readers& readers);
    [[nodiscard]] bool hasOutgrownPlan(const Variant& variant) const;
    void run(Variant& variant);

    Context& context_;
    std::deque<RuleInstantiator> instantiators_;
    std::deque<Rule> triggers_;
    std::map<PredicateId, std::vector<Readers>> readers_;
    std::vector<Symbol> key_;
    std::vector<std::uint32_t> due_;
};

} // namespace dlpa::grounder
