#include "tests/oracle/builtins.hpp"

#include <algorithm>
#include <cstdlib>
#include <limits>

namespace dlpa::oracle {
namespace {

constexpr Amount largestAmount = std::numeric_limits<Amount>::max();

Amount neutralAmount(Function function) {
    switch (function) {
    case Function::Times: return 1;
    case Function::Min: return largestAmount;
    default: return 0;
    }
}

Amount saturatingProduct(Amount left, Amount right) {
    return right != 0 && left > largestAmount / right ? largestAmount : left * right;
}

} // namespace

bool arithmeticHolds(Operation operation, std::span<const Integer> arguments, std::optional<Integer> maxInteger) {
    // The ends of an interval only delimit its members, so they may lie beyond #maxint.
    const Integer result = arguments.back();
    const Integer largest = operation == Operation::Interval ? result : std::ranges::max(arguments);
    if (maxInteger && largest > *maxInteger) {
        return false;
    }
    switch (operation) {
    case Operation::Add: return result == arguments[0] + arguments[1];
    case Operation::Subtract: return result == arguments[0] - arguments[1];
    case Operation::Multiply: return result == arguments[0] * arguments[1];
    case Operation::Divide: return arguments[1] != 0 && result == arguments[0] / arguments[1];
    case Operation::Modulo: return arguments[1] != 0 && result == arguments[0] % arguments[1];
    case Operation::Distance: return result == std::abs(arguments[0] - arguments[1]);
    case Operation::Successor: return result == arguments[0] + 1;
    case Operation::Predecessor: return result == arguments[0] - 1;
    case Operation::Interval: return arguments[0] <= result && result <= arguments[1];
    case Operation::Domain: break;
    }
    return true;
}

Accumulator::Accumulator(Function function) : function_{function}, amount_{neutralAmount(function)} {}

void Accumulator::add(const Value& member) {
    const auto* integer = std::get_if<Integer>(&member);
    const Amount weight = integer != nullptr ? static_cast<Amount>(*integer) : 0;
    empty_ = false;
    onlyIntegers_ = onlyIntegers_ && integer != nullptr;
    switch (function_) {
    case Function::Count: ++amount_; break;
    case Function::Sum: amount_ += weight; break;
    case Function::Times: amount_ = saturatingProduct(amount_, weight); break;
    case Function::Min: amount_ = std::min(amount_, weight); break;
    case Function::Max: amount_ = std::max(amount_, weight); break;
    }
}

std::optional<Amount> Accumulator::result() const {
    const bool needsIntegers = function_ != Function::Count;
    const bool needsMember = function_ == Function::Min || function_ == Function::Max;
    if ((needsIntegers && !onlyIntegers_) || (needsMember && empty_)) {
        return std::nullopt;
    }
    return amount_;
}

} // namespace dlpa::oracle
