#pragma once

#include "common/program/records.hpp"

#include <mutex>

namespace dlpa::solver {

/// Clauses that the answer sets still to come in one call must satisfy. Any thread may add one.
class AddedClauses {
public:
    using Clause = std::vector<GroundLiteral>;

    void add(Clause clause) {
        const std::lock_guard lock{mutex_};
        clauses_.push_back(std::move(clause));
    }

    /// Those from this position on.
    [[nodiscard]] std::vector<Clause> from(std::size_t first) const {
        const std::lock_guard lock{mutex_};
        return {clauses_.begin() + static_cast<std::ptrdiff_t>(first), clauses_.end()};
    }

private:
    mutable std::mutex mutex_;
    std::vector<Clause> clauses_;
};

} // namespace dlpa::solver
