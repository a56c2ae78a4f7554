// Small random DLP^A programs with their answers, found by brute force.
//
// The oracle shares no code with the grounder or the solver and never parses: it draws a syntax tree, prints it, and
// applies the paper's definitions to the tree. Every program is valid in the `dlv` dialect.

#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

namespace dlpa::oracle {

struct Expected {
    /// All answer sets, or the optimal ones under weak constraints, with atoms as printed and facts included.
    /// Each is sorted as strings, and so is the list.
    std::vector<std::vector<std::string>> answerSets;

    /// The optimal cost by level, without the levels that cost nothing.
    std::map<std::int64_t, std::int64_t> cost;
};

struct Case {
    std::string text;
    Expected expected;
};

/// One seed gives the same case on every platform.
Case randomCase(std::uint64_t seed);

} // namespace dlpa::oracle
