#include "tests/oracle/core2_functions.hpp"

#include "tests/oracle/builtins.hpp"

#include <algorithm>
#include <cassert>
#include <set>

namespace dlpa::oracle::core2 {
namespace {

Term valueOfEmptySet(Function function) {
    switch (function) {
    case Function::Times: return number(1);
    case Function::Min: return supremum;
    case Function::Max: return infimum;
    default: return number(0);
    }
}

Term combine(Function function, const Term& value, const Term& weight) {
    switch (function) {
    case Function::Min: return std::min(value, weight);
    case Function::Max: return std::max(value, weight);
    case Function::Times: return isNumber(weight) ? number(value.second * weight.second) : value;
    case Function::PositiveSum:
        return isNumber(weight) ? number(value.second + std::max<Integer>(weight.second, 0)) : value;
    default: return isNumber(weight) ? number(value.second + weight.second) : value;
    }
}

bool meets(const Term& value, std::span<const Guard> guards) {
    return std::ranges::all_of(guards, [&](const Guard& guard) { return related(value, guard.relation, guard.bound); });
}

} // namespace

void TupleSet::insert(const Tuple& tuple) {
    if (std::ranges::none_of(tuples_, [&](const Tuple* known) { return *known == tuple; })) {
        tuples_.push_back(&tuple);
    }
}

Term TupleSet::valueOf(Function function) const {
    assert(function != Function::Average && function != Function::Any);
    if (function == Function::Count) {
        return number(std::ssize(tuples_));
    }
    Term value = valueOfEmptySet(function);
    for (const Tuple* tuple : tuples_) {
        value = combine(function, value, tuple->front());
    }
    return value;
}

bool TupleSet::satisfies(Function function, std::span<const Guard> guards) const {
    switch (function) {
    case Function::Average: return averageSatisfies(guards);
    case Function::Any:
        return std::ranges::any_of(tuples_, [&](const Tuple* tuple) { return meets(tuple->front(), guards); });
    default: return meets(valueOf(function), guards);
    }
}

/// Multiplies the guards instead of dividing the sum, so that nothing is rounded.
bool TupleSet::averageSatisfies(std::span<const Guard> guards) const {
    const Integer count = std::ranges::count_if(tuples_, [](const Tuple* tuple) { return isNumber(tuple->front()); });
    const Term sum = valueOf(Function::Sum);
    return count > 0 && std::ranges::all_of(guards, [&](const Guard& guard) {
               return related(sum, guard.relation,
                              isNumber(guard.bound) ? number(guard.bound.second * count) : guard.bound);
           });
}

std::vector<Term> possibleValues(Function function, std::span<const Element> elements) {
    std::set<Term> values;
    for (std::size_t subset = 0; subset < std::size_t{1} << elements.size(); ++subset) {
        TupleSet tuples;
        for (std::size_t index = 0; index < elements.size(); ++index) {
            if ((subset >> index & 1U) != 0) {
                tuples.insert(elements[index].tuple);
            }
        }
        values.insert(tuples.valueOf(function));
    }
    return {values.begin(), values.end()};
}

} // namespace dlpa::oracle::core2
