#include "solver/optimise/incumbent.hpp"

namespace dlpa::solver {

Incumbent::Incumbent(Engine& engine, std::span<const Objective> objectives, SharedBounds& shared, Listener listener)
    : engine_{engine}, objectives_{objectives}, shared_{shared}, listener_{std::move(listener)},
      commonVariables_{engine.trail().variableCount()} {
    const std::lock_guard lock{shared_.mutex};
    if (shared_.bounds.lower.empty()) {
        shared_.bounds.lower = leastCosts(objectives);
    }
}

void Incumbent::catchUp() {
    if (version_ != shared_.version) {
        const std::lock_guard lock{shared_.mutex};
        bounds_ = shared_.bounds;
        version_ = shared_.version;
    }
}

bool Incumbent::exists() {
    catchUp();
    return bounds_.model || !bounds_.costs.empty();
}

bool Incumbent::isProven() {
    return exists() && lowerBound() == upperBound();
}

void Incumbent::offerModel() {
    Model model = engine_.model();
    std::vector<Integer> costs = costsOf(model, objectives_);
    assert(costs >= leastCosts(objectives_));
    if (const std::lock_guard lock{shared_.mutex}; shared_.bounds.costs.empty() || costs < shared_.bounds.costs) {
        shared_.bounds.costs = std::move(costs);
        shared_.bounds.model = std::make_shared<const Model>(std::move(model).firstVariables(commonVariables_));
        ++shared_.version;
        engine_.announce();
        listener_(shared_.bounds, Change::BetterModel);
    }
    catchUp();
}

void Incumbent::raiseLowerBound(Integer bound) {
    if (!exists()) {
        return;
    }
    // Only costs that were known beforehand can be below those of all models.
    assert(bound <= upperBound() || model() == nullptr);
    bound = std::min(bound, upperBound());
    if (const std::lock_guard lock{shared_.mutex}; bound > shared_.bounds.lower[objective_]) {
        shared_.bounds.lower[objective_] = bound;
        ++shared_.version;
        if (bound == shared_.bounds.costs[objective_]) {
            engine_.announce();
        }
        listener_(shared_.bounds, Change::HigherBound);
    }
    catchUp();
}

void Incumbent::shareCore(const Core& core) {
    if (engine_.hasPeers() && std::ranges::max(core.members).id().index() < commonVariables_) {
        const std::lock_guard lock{shared_.mutex};
        shared_.cores.push_back({core, objective_, &engine_});
    }
}

std::vector<Core> Incumbent::takeSharedCores() {
    const std::lock_guard lock{shared_.mutex};
    std::vector<Core> cores;
    for (; coresSeen_ < shared_.cores.size(); ++coresSeen_) {
        if (const auto& [core, objective, finder] = shared_.cores[coresSeen_];
            objective == objective_ && finder != &engine_) {
            cores.push_back(core);
        }
    }
    return cores;
}

void Incumbent::guide() const {
    for (const Variable variable : IdRange<Variable>{model() == nullptr ? 0 : commonVariables_}) {
        engine_.prefer((*model())[variable]);
    }
}

} // namespace dlpa::solver
