#include "tests/oracle/optimum.hpp"

#include <algorithm>
#include <utility>

namespace dlpa::oracle {
namespace {

Cost withoutZeros(Cost cost) {
    std::erase_if(cost, [](const auto& entry) { return entry.second == 0; });
    return cost;
}

/// The highest level at which the two differ decides.
bool isCheaper(const Cost& left, const Cost& right) {
    Cost difference = left;
    for (const auto& [level, weight] : right) {
        difference[level] -= weight;
    }
    difference = withoutZeros(std::move(difference));
    return !difference.empty() && difference.rbegin()->second < 0;
}

} // namespace

void Optimum::offer(std::vector<std::string> atoms, Cost cost) {
    cost = withoutZeros(std::move(cost));
    if (best_.answerSets.empty() || isCheaper(cost, best_.cost)) {
        best_ = {{}, cost};
    }
    if (cost == best_.cost) {
        std::ranges::sort(atoms);
        best_.answerSets.push_back(std::move(atoms));
    }
}

Expected Optimum::result() && {
    std::ranges::sort(best_.answerSets);
    return std::move(best_);
}

} // namespace dlpa::oracle
