// Partial evaluation of aggregate functions. Each function is one Valuation.
#pragma once

#include "grounder/syntax/rule.hpp"

#include <memory>

namespace dlpa::grounder {

/// The first terms of a set's distinct tuples.
struct GroundSet {
    std::vector<Symbol> certain;
    std::vector<Element> open; ///< those that the solver has to decide
};

struct Limit {
    Symbol value;
    bool strict = false;
};

/// The values that the guards accept, in term order.
struct Limits {
    Limit lower{Symbol::infimum()};
    Limit upper{Symbol::supremum()};
};

/// What the certain elements leave of an aggregate atom: a truth value, or inclusive guards on the open elements.
struct Residue {
    Truth truth = Truth::False;
    Symbol lower = Symbol::infimum();
    Symbol upper = Symbol::supremum();
    bool outside = false;
};
/// All must hold.
using Residues = std::vector<Residue>;

/// The values that one function can take on one ground set. Its members throw InstanceError on overflow.
class Valuation {
public:
    Valuation() = default;
    Valuation(const Valuation&) = delete;
    Valuation& operator=(const Valuation&) = delete;
    virtual ~Valuation() = default;

    /// Adds what it takes for the value to lie within the limits.
    virtual void decide(const Limits& limits, Residues& residues) const = 0;
    /// Adds what it takes for the value to be another one.
    virtual void exclude(Symbol value, Residues& residues) const;
    /// Those that some choice of open elements gives, each once.
    [[nodiscard]] virtual std::vector<Symbol> values() const = 0;
    /// Whether the written set must keep them, because the guards cannot make up for them.
    [[nodiscard]] virtual bool needsCertainElements() const { return false; }
};

struct ValuationContext {
    SymbolTable& symbols;
    Location place; ///< of the aggregate, for errors
};

[[nodiscard]] std::unique_ptr<Valuation> makeValuation(AggregateFunction function, const GroundSet& set,
                                                       const ValuationContext& context);

} // namespace dlpa::grounder
