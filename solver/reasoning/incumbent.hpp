#pragma once

#include "solver/translate/translation.hpp"

#include <functional>

namespace dlpa::solver {

/// The best model so far.
class Incumbent {
public:
    using Listener = std::function<void(const Incumbent&)>;

    Incumbent(std::span<const Objective> objectives, Listener onImprovement)
        : objectives_{objectives}, onImprovement_{std::move(onImprovement)} {}

    /// Keeps the model on the trail if it is the first or a better one.
    void offer(const Trail& trail);

    /// One for each objective.
    [[nodiscard]] const std::vector<Integer>& costs() const { return costs_; }
    /// For a variable that existed when the model was found.
    [[nodiscard]] bool isTrue(Literal literal) const { return values_[literal.id()] != literal.negative(); }
    /// Makes the engine's next decisions follow the model.
    void guide(Engine& engine) const;

private:
    std::span<const Objective> objectives_;
    Listener onImprovement_;
    std::vector<Integer> costs_;
    IdVector<Variable, bool> values_;
};

} // namespace dlpa::solver
