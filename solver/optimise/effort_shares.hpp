// How the strategies of optimisation divide a round's effort.
#pragma once

#include "solver/search/options.hpp"

#include <algorithm>
#include <cmath>

namespace dlpa::solver {

/// How long a strategy's turn is, as a share of a round's effort. It grows while the strategy closes the gap.
class EffortShare {
public:
    EffortShare(double first, double least, double most) : share_{first}, least_{least}, most_{most} {}

    [[nodiscard]] std::uint64_t of(std::uint64_t effort) const {
        return static_cast<std::uint64_t>(std::ceil(share_ * static_cast<double>(effort)));
    }
    [[nodiscard]] bool isNone() const { return most_ == 0; }
    void note(bool success) { share_ = std::clamp(success ? share_ * 2 : share_ / 2, least_, most_); }

private:
    double share_;
    double least_;
    double most_;
};

struct EffortShares {
    EffortShare cores;
    EffortShare descent;
    EffortShare relaxation;
    EffortShare neighbourhoods;
    EffortShare laterObjectives;
};

[[nodiscard]] EffortShares sharesFor(const SearchOptions& options);

} // namespace dlpa::solver
