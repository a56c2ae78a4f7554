#pragma once

#include "solver/core/linear_sum.hpp"
#include "solver/encode/cube_reader.hpp"
#include "solver/encode/prober.hpp"

namespace dlpa::solver {

/// Rewrites weighted sums so that propagation sees their value sooner.
class SumRewriter {
public:
    explicit SumRewriter(Circuit& circuit) : circuit_{circuit}, prober_{circuit.engine()}, reader_{circuit} {}

    /// A sum with the same value in every model, and no more total weight.
    [[nodiscard]] LinearSum rewrite(LinearSum sum);
    /// Whether it has gone through so many terms in vain that further sums are hardly worth the time.
    [[nodiscard]] bool isDiscouraged() const;

private:
    void takeIfLighter(std::vector<WeightedLiteral> terms, LinearSum& sum);

    Circuit& circuit_;
    Prober prober_;
    CubeReader reader_;
    std::uint64_t termsInVain_ = 0;
};

} // namespace dlpa::solver
