#pragma once

#include "solver/core/linear_sum.hpp"
#include "solver/encode/circuit.hpp"
#include "solver/encode/prober.hpp"

namespace dlpa::solver {

/// Rewrites weighted sums so that propagation sees their value sooner.
class SumRewriter {
public:
    explicit SumRewriter(Circuit& circuit) : circuit_{circuit}, prober_{circuit.engine()} {}

    /// A sum with the same value in every model, and no more total weight.
    [[nodiscard]] LinearSum rewrite(LinearSum sum);
    /// Whether it has gone through so many terms in vain that further sums are hardly worth the time.
    [[nodiscard]] bool isDiscouraged() const;

private:
    Circuit& circuit_;
    Prober prober_;
    std::uint64_t termsInVain_ = 0;
};

} // namespace dlpa::solver
