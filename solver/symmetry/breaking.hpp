// Lex-leader constraints (Crawford et al., KR 1996): of the answer sets that symmetries map to each other, only the
// greatest in one order of the atoms is sure to stay. So they serve only a search for any one answer set.
#pragma once

#include "solver/symmetry/detection.hpp"
#include "solver/translate/translation.hpp"

#include <mutex>

namespace dlpa::solver {

/// All threads add the same constraints, each when its own search has become dear, so they can go on trading clauses.
class SymmetryBreaker {
public:
    /// See findSymmetries().
    SymmetryBreaker(const GroundProgram& program, const Tuning& tuning, std::stop_token stop);

    /// The ticks of search after which detection is worth its price.
    [[nodiscard]] std::uint64_t delay() const { return delay_; }
    /// Returns how many symmetries it has broken.
    std::size_t constrain(Engine& engine, const Translation& translation);

private:
    const GroundProgram& program_;
    std::uint64_t delay_;
    std::uint64_t effort_;
    std::stop_token stop_;
    std::mutex mutex_;
    std::optional<std::vector<Symmetry>> symmetries_;
};

} // namespace dlpa::solver
