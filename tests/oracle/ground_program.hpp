// An instantiated program. Atoms that hold in every answer set are left out of the rules, and the few others are
// the bits of a word, so that trying every interpretation is a loop over the integers.

#pragma once

#include "tests/oracle/builtins.hpp"
#include "tests/oracle/syntax.hpp"

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace dlpa::oracle {

/// Bit i stands for `GroundProgram::undecidedAtoms[i]`.
using AtomSet = std::uint32_t;

struct Conjunction {
    AtomSet positive = 0;
    AtomSet negative = 0;

    [[nodiscard]] bool holdsIn(AtomSet interpretation) const {
        return (positive & ~interpretation) == 0 && (negative & interpretation) == 0;
    }
};

/// A distinct tuple of a set. It contributes its first term once, however many of its conditions hold.
struct GroundTuple {
    Tuple terms;
    std::vector<Conjunction> conditions;
};

struct GroundGuard {
    Relation relation = Relation::Equal;
    Amount bound = 0;
};

struct GroundAggregate {
    Function function = Function::Count;
    std::vector<GroundTuple> tuples;
    std::optional<GroundGuard> left;
    std::optional<GroundGuard> right;
    bool negated = false;

    [[nodiscard]] std::optional<Amount> valueIn(AtomSet interpretation) const;
    [[nodiscard]] bool holdsIn(AtomSet interpretation) const;
};

struct GroundBody {
    Conjunction literals;
    std::vector<GroundAggregate> aggregates;

    [[nodiscard]] bool aggregatesHoldIn(AtomSet interpretation) const;
    [[nodiscard]] bool holdsIn(AtomSet interpretation) const {
        return literals.holdsIn(interpretation) && aggregatesHoldIn(interpretation);
    }
};

struct GroundRule {
    AtomSet head = 0;
    GroundBody body;
};

struct GroundWeakConstraint {
    GroundBody body;
    Integer weight = 1;
    Integer level = 1;
};

struct GroundProgram {
    std::vector<std::string> certainAtoms;
    std::vector<std::string> undecidedAtoms;
    std::vector<GroundRule> rules;
    std::vector<GroundWeakConstraint> weakConstraints;
};

} // namespace dlpa::oracle
