// Brave and cautious consequences, by refining an estimate (Gebser, Kaufmann and Schaub, LPNMR 2009).
//
// Each model must make a literal true that none before it did. When no such model is left, the other literals are false
// in all. Cautious consequences are found by asking for the negations.
#pragma once

#include "solver/search/engine.hpp"

#include <functional>

namespace dlpa::solver {

/// The literals that no model has made true so far, in any thread.
class ConsequenceEstimate {
public:
    /// The trail holds a model. `wanted` is sorted, and has all that are unseen.
    void note(const Trail& trail, std::span<const Literal> wanted);
    /// Sorted. Nothing before the first model.
    [[nodiscard]] std::optional<std::vector<Literal>> unseen() const;

private:
    mutable std::mutex mutex_;
    std::optional<std::vector<Literal>> unseen_;
};

/// Looks for models until the literals that are still unseen are false in all.
/// None of the engine's models is left afterwards, until its scope is closed.
void refineEstimate(Engine& engine, std::span<const Literal> literals, ConsequenceEstimate& estimate,
                    const std::function<void()>& onModel);

} // namespace dlpa::solver
