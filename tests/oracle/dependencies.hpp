#pragma once

#include "tests/oracle/syntax.hpp"

#include <bitset>
#include <vector>

namespace dlpa::oracle {

/// Which predicates are defined in terms of which. The program must be aggregate-stratified.
class Dependencies {
public:
    explicit Dependencies(const Program& program);

    /// Equal for predicates that depend on each other, and otherwise lower for the one that is depended on.
    [[nodiscard]] std::size_t levelOf(PredicateIndex predicate) const { return below_[predicate].count(); }

    /// Whether the defining program is negation-stratified and free of disjunction.
    [[nodiscard]] bool isDeterministic(PredicateIndex predicate) const { return (below_[predicate] & guessed_).none(); }
    [[nodiscard]] bool isDeterministic(const Set& set) const { return (below(set) & guessed_).none(); }

    /// Whether a positive body atom depends on the head.
    [[nodiscard]] bool isRecursive(const Rule& rule) const;

private:
    using PredicateSet = std::bitset<64>;

    [[nodiscard]] PredicateSet below(const Literal& literal) const;
    [[nodiscard]] PredicateSet below(const Set& set) const;
    bool passOnDependencies(const Rule& rule);
    void markGuesses(const Rule& rule);

    std::vector<PredicateSet> below_; ///< For each predicate, itself and all that it depends on.
    PredicateSet guessed_;            ///< The heads of disjunctions and of rules with recursion through negation.
};

} // namespace dlpa::oracle
