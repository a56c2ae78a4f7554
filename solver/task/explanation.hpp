#pragma once

#include "common/base/integer.hpp"

#include <span>
#include <string>
#include <vector>

namespace dlpa::solver {

/// A statement of the program, or an option, as the user wrote it.
struct Citation {
    std::string file; ///< or the option's name; empty if the ground program does not say
    std::uint32_t line = 0;
    std::string text;
    std::vector<std::string> instances = {}; ///< the first few of those involved
    std::size_t moreInstances = 0;
};

/// Why there is no answer set.
struct Explanation {
    std::string finding;
    std::vector<Citation> citations;
};

/// What one weak constraint adds to the cost at one level.
struct CostShare {
    Integer level = 0;
    Integer weight = 0;
    Citation citation;
};

[[nodiscard]] std::string describe(const Explanation& explanation);
[[nodiscard]] std::string describe(std::span<const CostShare> shares);

} // namespace dlpa::solver
