// Semi-naive evaluation of the recursive rules of one component (Bancilhon and Ramakrishnan, SIGMOD 1986).
//
// A rule has a variant for each recursive literal, in which that literal reads only the atoms of the last round, and
// those before it only older ones. So each instance is found once, in the round after its last atom came.
//
// A round runs just the variants that have something new to read, so its cost does not grow with the number of rules.
// Rules with a recursive aggregate build its set anew in each run, so they wait until the others have nothing to do.
#pragma once

#include "grounder/instantiate/rule_instantiator.hpp"
#include "grounder/plan/access.hpp"

#include <deque>
#include <map>

namespace dlpa::grounder {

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
        std::optional<std::size_t> newLiteral; ///< without one, it reads everything
        std::unique_ptr<Join> join;
        std::vector<Row> plannedSizes; ///< of the recursive domains, when the join was planned
        std::uint64_t lastRound = 0;
        std::uint64_t runs = 0;
    };
    /// The variants whose new literal has constants in the same places. Each runs only when an atom with its
    /// constants arrives, so a program of many nearly ground rules takes linear time.
    struct Readers {
        std::vector<Place> places;
        ListInterner<Symbol> constants;
        std::vector<std::vector<Variant*>> variants; ///< for each tuple of constants
    };

    using Subscriptions = std::map<PredicateId, std::vector<Readers>>;

    void addVariants(const Rule& rule, std::size_t firstLiteral, Subscriptions& subscriptions);
    void subscribe(Variant& variant, const Atom& atom, const AtomAccess& access, Subscriptions& subscriptions);
    void addTriggers(const Rule& rule, const AggregateAtom& aggregate, Variant*& whole);
    void addTrigger(const Rule& rule, const AggregateElement& element, std::span<const Slot> globals);
    void addDisjunct(const Rule& rule, const AggregateElement& disjunct, Subscriptions& subscriptions);
    [[nodiscard]] bool isRecursive(const Conjunction& literals) const;
    [[nodiscard]] const Domain* recursiveDomain(const Literal& literal) const;
    void runRound(std::span<const PredicateId> grown, Subscriptions& subscriptions);
    void runReaders(const Domain& domain, Readers& readers);
    [[nodiscard]] bool waitsForLink(const Variant& variant) const;
    [[nodiscard]] bool hasOutgrownPlan(const Variant& variant) const;
    void run(Variant& variant);

    Context& context_;
    std::deque<RuleInstantiator> instantiators_;
    std::deque<Rule> triggers_;
    std::deque<Variant> variants_;
    Subscriptions eager_;
    Subscriptions delayed_;
    std::uint64_t round_ = 0;
    std::vector<Symbol> key_;
    std::vector<std::uint32_t> due_;
};

} // namespace dlpa::grounder
