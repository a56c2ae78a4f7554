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
    /// The variants that read one predicate. Those that wait for one ground atom run when it arrives.
    struct Readers {
        std::vector<Variant> general;
        ListInterner<Symbol> groundAtoms;
        std::vector<std::vector<Variant>> ofGroundAtom;
    };

    [[nodiscard]] const Domain* recursiveDomain(const Literal& literal) const;
    void runReaders(PredicateId predicate);
    [[nodiscard]] bool hasOutgrownPlan(const Variant& variant) const;
    void run(Variant& variant);

    Context& context_;
    std::deque<RuleInstantiator> instantiators_;
    std::map<PredicateId, Readers> readers_;
};

} // namespace dlpa::grounder
