#include "solver/reasoning/core_search.hpp"

#include <algorithm>
#include <utility>

namespace dlpa::solver {

CoreSearch::CoreSearch(Engine& engine, const LinearSum& cost, Incumbent& incumbent)
    : engine_{engine}, incumbent_{incumbent}, lowerBound_{cost.constant} {
    for (const auto [literal, weight] : cost.terms) {
        softs_.insert({literal, {weight, {}}});
    }
    lowerStratum();
}

void CoreSearch::run(std::uint64_t conflictBudget) {
    const std::uint64_t limit = engine_.statistics().conflicts + conflictBudget;
    while (!incumbent_.isProven() && engine_.statistics().conflicts < limit) {
        harden();
        const Outcome outcome = engine_.solve(assumptions(), limit - engine_.statistics().conflicts);
        if (outcome == Outcome::Unsatisfiable) {
            std::vector<Literal> core(engine_.core().begin(), engine_.core().end());
            shrink(core);
            core.empty() ? incumbent_.raiseLowerBound(upperBound()) : payFor(std::move(core));
        } else if (outcome == Outcome::Satisfiable) {
            incumbent_.offerModel();
            if (pendingCores_.empty() && pendingOutputs_.empty()) {
                lowerStratum();
            }
            relaxPending();
        }
    }
}

void CoreSearch::harden() {
    std::erase_if(softs_, [&](const auto& soft) {
        const bool isTooDear = soft.second.weight > upperBound() - lowerBound_;
        if (isTooDear) {
            engine_.addClause({~soft.first});
        }
        return isTooDear || engine_.trail().isTrueAtRoot(~soft.first);
    });
}

std::vector<Literal> CoreSearch::assumptions() const {
    std::vector<WeightedLiteral> chosen;
    for (const auto& [literal, soft] : softs_) {
        if (soft.weight >= stratum_) {
            chosen.push_back({~literal, soft.weight});
        }
    }
    std::ranges::stable_sort(chosen, std::greater{}, &WeightedLiteral::weight);
    std::vector<Literal> literals;
    std::ranges::transform(chosen, std::back_inserter(literals), &WeightedLiteral::literal);
    return literals;
}

/// Solving again in another order often gives a smaller core.
void CoreSearch::shrink(std::vector<Literal>& core) {
    for (std::size_t before = core.size() + 1; core.size() > 1 && core.size() < before;) {
        before = core.size();
        if (engine_.solve(core, engine_.tuning().coreTrimming) == Outcome::Unsatisfiable) {
            core.assign(engine_.core().begin(), engine_.core().end());
        }
    }
}

void CoreSearch::payFor(std::vector<Literal> core) {
    Integer weight = greatestInteger;
    for (Literal& member : core) {
        member = ~member;
        weight = std::min(weight, softs_.at(member).weight);
    }
    assert(!core.empty() && weight > 0);
    lowerBound_ += weight;
    incumbent_.raiseLowerBound(lowerBound_);
    for (const Literal member : core) {
        if (Soft& soft = softs_.at(member); (soft.weight -= weight) == 0) {
            if (soft.counter) {
                pendingOutputs_.emplace_back(*soft.counter, member);
            }
            softs_.erase(member);
        }
    }
    engine_.addClause(core);
    if (core.size() > 1) {
        pendingCores_.push_back({std::move(core), weight});
    }
}

void CoreSearch::relaxPending() {
    for (const auto& [members, weight] : std::exchange(pendingCores_, {})) {
        std::vector<WeightedLiteral> elements;
        std::ranges::transform(members, std::back_inserter(elements), [](Literal member) {
            return WeightedLiteral{member, 1};
        });
        auto& sums = engine_.propagator<SumPropagator>();
        const SumPropagator::SumId sum = sums.addSet(
            engine_.trail(), elements, SumPropagator::directionForCosts(engine_), SumPropagator::Origin::Search);
        counters_.push_back({sum, std::move(elements), weight, 1});
        addOutput(counters_.size() - 1, trueLiteral);
    }
    for (const auto& [counter, previous] : std::exchange(pendingOutputs_, {})) {
        addOutput(counter, previous);
    }
}

void CoreSearch::addOutput(std::size_t counter, Literal previous) {
    Counter& state = counters_[counter];
    if (state.bound < std::ssize(state.elements)) {
        const Literal output = engine_.addThreshold(state.elements, state.bound + 1);
        engine_.addClause({~output, previous});
        engine_.propagator<SumPropagator>().addGuard(engine_.trail(), state.sum, ++state.bound, output);
        assert(!softs_.contains(output));
        softs_.insert({output, {state.weight, counter}});
    }
}

/// Takes in the heaviest soft literals that are left out, down to half their weight.
void CoreSearch::lowerStratum() {
    assert(pendingCores_.empty() && pendingOutputs_.empty());
    Integer heaviest = 0;
    for (const auto& entry : softs_) {
        if (entry.second.weight < stratum_) {
            heaviest = std::max(heaviest, entry.second.weight);
        }
    }
    stratum_ = heaviest / 2 + 1;
}

} // namespace dlpa::solver
