#include "solver/reasoning/incumbent.hpp"

namespace dlpa::solver {

void Incumbent::offer(const Trail& trail) {
    std::vector<Integer> costs = costsOn(trail, objectives_);
    if (values_.empty() || costs < costs_) {
        costs_ = std::move(costs);
        values_.resize(trail.variableCount());
        for (const Literal literal : trail.from(0)) {
            values_[literal.id()] = !literal.negative();
        }
        onImprovement_(*this);
    }
}

void Incumbent::guide(Engine& engine) const {
    for (const Variable variable : IdRange<Variable>{values_.size()}) {
        engine.prefer(Literal{variable, !values_[variable]});
    }
}

} // namespace dlpa::solver
