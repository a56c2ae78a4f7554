#pragma once

#include "common/containers/id.hpp"
#include "common/integer.hpp"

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

/// What a propagator wants to hear of when a literal becomes true.
template <class Watch> class WatchLists {
public:
    void add(Literal literal, Watch watch) {
        if (!lists_.contains(literal)) {
            lists_.resize(literal.index() + 1);
        }
        lists_[literal].push_back(watch);
    }
    [[nodiscard]] const std::vector<Watch>& operator[](Literal literal) const {
        return lists_.contains(literal) ? lists_[literal] : none_;
    }

private:
    IdVector<Literal, std::vector<Watch>> lists_;
    std::vector<Watch> none_;
};

} // namespace dlpa::solver
