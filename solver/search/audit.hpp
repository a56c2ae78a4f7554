#pragma once

#include "solver/search/model.hpp"

#include <algorithm>
#include <span>
#include <stdexcept>

namespace dlpa::solver {

/// A model that is known beforehand. Every sound inference keeps it, so the first that does not is the fault itself,
/// where a wrong answer would be a symptom thousands of steps later.
class Audit {
public:
    explicit Audit(Model known) : known_{std::move(known)} {}

    /// Variables that search has added since get the benefit of the doubt.
    void check(std::span<const Literal> clause) const {
        if (std::ranges::all_of(clause, [&](Literal literal) {
                return literal.id().index() < known_.variableCount() && !known_.isTrue(literal);
            })) {
            throw std::logic_error{"an inference rules out the known answer set"};
        }
    }

private:
    Model known_;
};

} // namespace dlpa::solver
