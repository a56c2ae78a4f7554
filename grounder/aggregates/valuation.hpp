// Partial evaluation of aggregate functions. Each function is one Valuation.
#pragma once

#include "common/diagnostics.hpp"
#include "common/program/records.hpp"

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
    enum class Kind : std::uint8_t { False, True, Within, Outside };

    Kind kind = Kind::False;
    Symbol lower = Symbol::infimum();
    Symbol upper = Symbol::supremum();
};

/// The values that one function can take on one ground set. Its members throw InstanceError on overflow.
class Valuation {
public:
    Valuation() = default;
    Valuation(const Valuation&) = delete;
    Valuation& operator=(const Valuation&) = delete;
    virtual ~Valuation() = default;

    [[nodiscard]] virtual Residue decide(const Limits& limits) const = 0;
    /// For a set without open elements.
    [[nodiscard]] virtual Symbol value() const = 0;
};

struct ValuationContext {
    SymbolTable& symbols;
    Location place; ///< of the aggregate, for errors
};

[[nodiscard]] std::unique_ptr<Valuation> makeValuation(AggregateFunction function, const GroundSet& set,
                                                       const ValuationContext& context);

} // namespace dlpa::grounder
