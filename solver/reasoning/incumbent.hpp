#pragma once

#include "solver/translate/translation.hpp"

#include <functional>

namespace dlpa::solver {

/// The best model so far, and how much better one could be on the objective in hand. All strategies share it.
class Incumbent {
public:
    enum class Change : std::uint8_t { BetterModel, HigherBound };
    using Listener = std::function<void(const Incumbent&, Change)>;

    Incumbent(std::span<const Objective> objectives, Listener listener)
        : objectives_{objectives}, listener_{std::move(listener)} {}

    /// Keeps the model if it is the first or a better one.
    void offer(Model model);
    /// The objectives before this one are settled.
    void turnTo(std::size_t objective);
    void raiseLowerBound(Integer bound);

    /// One for each objective.
    [[nodiscard]] const std::vector<Integer>& costs() const { return costs_; }
    [[nodiscard]] const Model& model() const { return model_; }
    [[nodiscard]] std::size_t objective() const { return objective_; }
    [[nodiscard]] Integer lowerBound() const { return lowerBound_.value_or(objectives_[objective_].cost.constant); }
    /// One for each objective.
    [[nodiscard]] std::vector<Integer> lowerBounds() const;
    [[nodiscard]] Integer upperBound() const { return costs_[objective_]; }
    [[nodiscard]] bool isProven() const { return lowerBound() == upperBound(); }

    /// Makes the engine's next decisions follow the model.
    void guide(Engine& engine) const;

private:
    std::span<const Objective> objectives_;
    Listener listener_;
    std::vector<Integer> costs_;
    Model model_;
    std::size_t objective_ = 0;
    std::optional<Integer> lowerBound_;
};

} // namespace dlpa::solver
