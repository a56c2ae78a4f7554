#include "solver/optimise/effort_shares.hpp"

namespace dlpa::solver {

/// All keep the relaxation, since its bound prunes only in the engine that has found it.
EffortShares sharesFor(const SearchOptions& options) {
    const Tuning& tuning = options.tuning;
    EffortShares shares{{tuning.coreShare, 0.06, 4},
                        {1, 0.5, 1},
                        {tuning.relaxationShare, 0.02, 4},
                        {tuning.neighbourhoodShare, 0.06, 4},
                        {tuning.neighbourhoodShare, 0.03, 1}};
    if (options.emphasis != Emphasis::None) {
        shares.cores = options.emphasis == Emphasis::Cores ? EffortShare{4, 1, 16} : EffortShare{0, 0, 0};
    }
    if (options.emphasis == Emphasis::Neighbourhoods) {
        shares.neighbourhoods = {8, 2, 16};
    }
    return shares;
}

} // namespace dlpa::solver
