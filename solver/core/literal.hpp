#pragma once

#include "common/base/integer.hpp"
#include "common/containers/id.hpp"

namespace dlpa::solver {

using Variable = Id<struct VariableTag>;
using Literal = Signed<Variable>;

/// Variable 0 is true from the start.
inline constexpr Literal trueLiteral{Variable{0}};
inline constexpr Literal falseLiteral = ~trueLiteral;

/// How many decisions are in force. What holds at level 0, the root, holds for good.
using Level = std::uint32_t;

struct WeightedLiteral {
    Literal literal;
    Integer weight = 0;
};

} // namespace dlpa::solver
