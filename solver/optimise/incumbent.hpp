#pragma once

#include "solver/translate/translation.hpp"

#include <functional>

namespace dlpa::solver {

/// What is known of the optimum. Each list has an entry for each objective.
struct Bounds {
    /// Empty until there is a model. Costs that were known beforehand come without one.
    std::vector<Integer> costs;
    std::shared_ptr<const Model> model{};
    /// An entry rises only once those before it have met their costs.
    std::vector<Integer> lower{};
};

/// At least so many of these soft literals hold in each model that is still sought.
struct Core {
    std::vector<Literal> members;
    std::size_t least = 1;
};

/// The bounds of all threads together.
struct SharedBounds {
    struct SharedCore {
        Core core;
        std::size_t objective;
        const Engine* finder;
    };

    Bounds bounds{};
    std::vector<SharedCore> cores{};
    std::mutex mutex{};
    std::atomic<std::uint64_t> version = 1;
};

/// The best model so far, and how much better one could be on the objective in hand, as one engine's strategies see it.
/// What other threads find comes in only through the calls that are not const.
class Incumbent {
public:
    enum class Change : std::uint8_t { BetterModel, HigherBound };
    /// No two threads call theirs at once.
    using Listener = std::function<void(const Bounds&, Change)>;

    Incumbent(Engine& engine, std::span<const Objective> objectives, SharedBounds& shared, Listener listener);

    /// Keeps the engine's model if it is the first or a better one.
    void offerModel();
    /// The objectives before this one are settled.
    void turnTo(std::size_t objective) {
        assert(objective == 0 || lowerBound() == upperBound());
        objective_ = objective;
        coresSeen_ = 0;
    }
    /// It has no effect until there is something to beat.
    void raiseLowerBound(Integer bound);
    /// Passes on a core of the objective in hand, if other threads know its members.
    void shareCore(const Core& core);
    /// Those of the other threads that it has not returned before.
    [[nodiscard]] std::vector<Core> takeSharedCores();
    /// Whether there is a model to beat, or at least its costs.
    [[nodiscard]] bool exists();
    /// Whether the bounds on the objective in hand have met.
    [[nodiscard]] bool isProven();

    [[nodiscard]] const std::vector<Integer>& costs() const { return bounds_.costs; }
    /// Null as long as nothing beats the costs that were known beforehand.
    [[nodiscard]] const std::shared_ptr<const Model>& model() const { return bounds_.model; }
    [[nodiscard]] std::size_t objective() const { return objective_; }
    [[nodiscard]] Integer lowerBound() const { return bounds_.lower[objective_]; }
    [[nodiscard]] Integer upperBound() const { return bounds_.costs[objective_]; }

    /// Makes the engine's next decisions follow the model.
    void guide() const;

private:
    void catchUp();

    Engine& engine_;
    std::span<const Objective> objectives_;
    SharedBounds& shared_;
    Listener listener_;
    std::uint32_t commonVariables_;
    Bounds bounds_;
    std::uint64_t version_ = 0;
    std::size_t objective_ = 0;
    std::size_t coresSeen_ = 0;
};

} // namespace dlpa::solver
