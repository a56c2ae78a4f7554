#include "solver/reasoning/incumbent.hpp"

namespace dlpa::solver {

void Incumbent::offer(Model model) {
    std::vector<Integer> costs = costsOf(model, objectives_);
    if (costs_.empty() || costs < costs_) {
        costs_ = std::move(costs);
        model_ = std::move(model);
        listener_(*this, Change::BetterModel);
    }
}

void Incumbent::turnTo(std::size_t objective) {
    objective_ = objective;
    lowerBound_.reset();
}

void Incumbent::raiseLowerBound(Integer bound) {
    assert(bound <= upperBound());
    if (bound > lowerBound()) {
        lowerBound_ = bound;
        listener_(*this, Change::HigherBound);
    }
}

std::vector<Integer> Incumbent::lowerBounds() const {
    std::vector<Integer> bounds = costs_;
    for (std::size_t objective = objective_; objective < bounds.size(); ++objective) {
        bounds[objective] = objective == objective_ ? lowerBound() : objectives_[objective].cost.constant;
    }
    return bounds;
}

void Incumbent::guide(Engine& engine) const {
    for (const Variable variable : IdRange<Variable>{model_.variableCount()}) {
        engine.prefer(model_[variable]);
    }
}

} // namespace dlpa::solver
