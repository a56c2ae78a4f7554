#include "solver/search/statistics.hpp"

namespace dlpa::solver {

SearchStatistics& SearchStatistics::operator+=(const SearchStatistics& other) {
    decisions += other.decisions;
    conflicts += other.conflicts;
    restarts += other.restarts;
    reductions += other.reductions;
    modeSwitches += other.modeSwitches;
    vivified += other.vivified;
    eliminated += other.eliminated;
    modelChecks += other.modelChecks;
    imported += other.imported;
    return *this;
}

} // namespace dlpa::solver
