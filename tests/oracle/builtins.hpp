// What comparisons, arithmetic and aggregate functions mean once their arguments are known.

#pragma once

#include "tests/oracle/syntax.hpp"

#include <cstdint>
#include <optional>
#include <span>

namespace dlpa::oracle {

template <class Ordered> bool related(const Ordered& left, Relation relation, const Ordered& right) {
    switch (relation) {
    case Relation::Less: return left < right;
    case Relation::LessOrEqual: return !(right < left);
    case Relation::Equal: return left == right;
    case Relation::GreaterOrEqual: return !(left < right);
    case Relation::Greater: return right < left;
    case Relation::Unequal: break;
    }
    return left != right;
}

/// Whether the natural numbers, given in prefix order, are in the relation that the built-in stands for.
bool arithmeticHolds(Operation operation, std::span<const Integer> arguments, std::optional<Integer> maxInteger);

/// The value of an aggregate function. It is unsigned so that a product can be larger than every guard.
using Amount = std::uint64_t;

/// Applies an aggregate function to a multiset whose members arrive one by one.
class Accumulator {
public:
    explicit Accumulator(Function function);

    void add(const Value& member);

    /// Nothing if the multiset is outside the function's domain. Products stop growing at the largest `Amount`.
    [[nodiscard]] std::optional<Amount> result() const;

private:
    Function function_;
    Amount amount_;
    bool empty_ = true;
    bool onlyIntegers_ = true;
};

} // namespace dlpa::oracle
