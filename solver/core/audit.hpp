#pragma once

#include "solver/core/model.hpp"

#include <algorithm>
#include <span>
#include <stdexcept>

namespace dlpa::solver {

/// A model that is known beforehand. Every sound inference keeps it, so the first that does not is the fault itself,
/// where a wrong answer would be a symptom thousands of steps later.
class Audit {
public:
    explicit Audit(Model known) : known_{std::move(known)} {}

    /// A variable that search adds gets the value that its meaning gives it, whatever the constraints on it say.
    void addThreshold(Literal literal, std::span<const WeightedLiteral> terms, Integer bound) {
        if (literal.id().index() != known_.variableCount()) {
            throw std::logic_error{unknownVariable};
        }
        WideInteger sum = 0;
        for (const WeightedLiteral& term : terms) {
            sum += holds(term.literal) ? term.weight : 0;
        }
        known_.append(literal.negatedIf(sum < bound));
    }

    void check(std::span<const Literal> clause) const {
        if (std::ranges::count_if(clause, [&](Literal literal) { return holds(literal); }) == 0) {
            throw std::logic_error{"an inference rules out the known answer set"};
        }
    }

private:
    static constexpr const char* unknownVariable = "search has added a variable whose meaning the audit does not know";

    [[nodiscard]] bool holds(Literal literal) const {
        if (literal.id().index() >= known_.variableCount()) {
            throw std::logic_error{unknownVariable};
        }
        return known_.isTrue(literal);
    }

    Model known_;
};

} // namespace dlpa::solver
