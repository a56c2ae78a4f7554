#pragma once

#include "solver/core/trail.hpp"

namespace dlpa::solver {

/// constant + the weights of the true terms. The weights are positive, and no variable occurs twice.
struct LinearSum {
    Integer constant = 0;
    std::vector<WeightedLiteral> terms;

    /// Takes weights of any sign whose magnitudes add up within 64 bits, and folds in what the root level has fixed.
    [[nodiscard]] static LinearSum normalised(std::vector<WeightedLiteral> terms, const Trail& trail);
    [[nodiscard]] Integer totalWeight() const;
    [[nodiscard]] bool hasEqualWeights() const;
};

} // namespace dlpa::solver
