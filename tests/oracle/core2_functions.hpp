// What the aggregate functions of `core2` make of a set of tuples.

#pragma once

#include "tests/oracle/core2_syntax.hpp"

#include <span>
#include <vector>

namespace dlpa::oracle::core2 {

/// A set of tuples. They belong to the elements of an aggregate.
class TupleSet {
public:
    void insert(const Tuple& tuple);

    /// Not for #avg and #any, whose values are not terms.
    [[nodiscard]] Term valueOf(Function function) const;

    [[nodiscard]] bool satisfies(Function function, std::span<const Guard> guards) const;

private:
    [[nodiscard]] bool averageSatisfies(std::span<const Guard> guards) const;

    std::vector<const Tuple*> tuples_;
};

/// The function's values on all subsets of the elements, in term order and each once.
std::vector<Term> possibleValues(Function function, std::span<const Element> elements);

} // namespace dlpa::oracle::core2
