// Small random programs with their answers, found by brute force.
//
// The oracle shares no code with the grounder or the solver and never parses: it draws a syntax tree, prints it, and
// applies the definition of an answer set to the tree.

#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

namespace dlpa::oracle {

struct Expected {
    /// All answer sets, or the optimal ones under weak constraints, with atoms as printed and facts included.
    /// Under #show each holds what is shown, so two may look alike. Each is sorted as strings, and so is the list.
    std::vector<std::vector<std::string>> answerSets;

    /// The optimal cost by level, without the levels that cost nothing.
    std::map<std::int64_t, std::int64_t> cost;
};

struct Case {
    std::string text;
    Expected expected;
};

/// A DLP^A program in the `dlv` dialect, under the paper's semantics. One seed gives the same case on every platform.
Case randomCase(std::uint64_t seed);

/// A mostly ground program in the `core2` dialect, under Ferraris's semantics as gringo has it.
Case randomCore2Case(std::uint64_t seed);

} // namespace dlpa::oracle
