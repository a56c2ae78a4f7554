#include "solver/search/statistics.hpp"

#include <array>

namespace dlpa::solver {
namespace {

constexpr std::array counters{&SearchStatistics::decisions,    &SearchStatistics::conflicts,
                              &SearchStatistics::restarts,     &SearchStatistics::reductions,
                              &SearchStatistics::modeSwitches, &SearchStatistics::vivified,
                              &SearchStatistics::modelChecks,  &SearchStatistics::imported};

} // namespace

SearchStatistics& SearchStatistics::operator+=(const SearchStatistics& other) {
    for (const auto counter : counters) {
        this->*counter += other.*counter;
    }
    eliminated += other.eliminated;
    return *this;
}

SearchStatistics SearchStatistics::since(const SearchStatistics& earlier) const {
    SearchStatistics difference = *this;
    for (const auto counter : counters) {
        difference.*counter -= earlier.*counter;
    }
    return difference;
}

} // namespace dlpa::solver
