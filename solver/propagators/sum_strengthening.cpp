// What SumPropagator adds during search, once conflicts show which sets are hard to learn about.
// The others imply all of it. Encoding only those sets is lazy decomposition (Abio et al., CP 2013).
#include "solver/propagators/counter.hpp"
#include "solver/propagators/sum.hpp"
#include "solver/relaxation/relaxation.hpp"

namespace dlpa::solver {

std::vector<WeightedLiteral> SumPropagator::eventsOf(SumId sum, SideName name) const {
    std::vector<WeightedLiteral> events = sets_[sum].elements;
    std::ranges::for_each(events,
                          [&](WeightedLiteral& event) { event.literal = event.literal.negatedIf(name == Lost); });
    return events;
}

void SumPropagator::addInequalities(Inequalities& inequalities) const {
    for (const SumId sum : IdRange<SumId>{sets_.size()}) {
        const Set& set = sets_[sum];
        for (const SideName name : {Gained, Lost}) {
            if (!set.isImplied && !set.elements.empty()) {
                inequalities.add(eventsOf(sum, name == Gained ? Lost : Gained),
                                 set.total - set.state.sides[name].capacity);
            }
        }
    }
}

/// A set gets a counter if it gives a fair share of all sets' reasons, and enough for the conflicts. Where many sets
/// share the blame, as the tables do in seating, counters only add variables and slow the search down.
void SumPropagator::strengthen(Engine& engine) {
    std::uint64_t all = 0;
    for (const Set& set : sets_) {
        all += set.explanations;
    }
    if (all >= engine.statistics().conflicts) {
        countTogether(engine);
    }
    for (const SumId sum : IdRange<SumId>{sets_.size()}) {
        Set& set = sets_[sum];
        if (set.isStrengthened ||
            set.explanations * engine.tuning().rarestShare < std::max(all, engine.statistics().conflicts) + 1) {
            continue;
        }
        if (set.elements.front().weight == set.elements.back().weight) {
            addCounter(set, engine);
        } else if (!set.isImplied) {
            const auto slack = [&](SideName name) {
                return set.state.sides[name].capacity - set.state.sides[name].weight;
            };
            addRelaxation(sum, slack(Gained) <= slack(Lost) ? Gained : Lost, engine);
        }
    }
}

/// Where several sets together ask for more than there is room for, the relaxation has no solution, and shows in a
/// moment what would take search exponential time. It starts afresh with twice the effort until it has an answer.
void SumPropagator::countTogether(Engine& engine) {
    const std::uint64_t effort = engine.ticks() / 10 + engine.tuning().leastEffort;
    if (effort < std::max(2 * countedWith_, 10 * (engine.clauseSize() + elementCount_)) ||
        !Relaxation::suits(engine, {})) {
        return;
    }
    Relaxation relaxation{engine, {}};
    relaxation.improve(effort, 1);
    countedWith_ = relaxation.hasStalled() ? 16 * effort : effort;
    if (relaxation.bound().least() > 0) {
        engine.addClause({});
    }
}

void SumPropagator::addRelaxation(SumId sum, SideName name, Engine& engine) {
    const std::vector<WeightedLiteral> events = eventsOf(sum, name);
    const Integer capacity = sets_[sum].state.sides[name].capacity;
    const std::uint64_t effort = engine.ticks() - relaxedAt_ + engine.tuning().leastEffort;
    if (capacity >= sets_[sum].total || !Relaxation::suits(engine, events) || effort < engine.clauseSize()) {
        return;
    }
    relaxedAt_ = engine.ticks();
    sets_[sum].isImplied = true; // for the moment, so that the bound rests on the other constraints
    Relaxation relaxation{engine, events};
    sets_[sum].isImplied = false;
    relaxation.improve(2 * effort, capacity + 1);
    if (!relaxation.hasStalled() && relaxation.bound().least() > capacity / 8) { // the next try would start afresh
        relaxation.improve(8 * effort, capacity + 1);
    }
    sets_[sum].isStrengthened = relaxation.hasStalled();
    const LinearBound& bound = relaxation.bound();
    if (const Integer limit = bound.weightReaching(capacity + 1); limit <= 0) {
        engine.addClause({});
    } else if (bound.least() > capacity / 4 * 3 && !bound.sum.terms.empty()) {
        const SumId implied = addSet(engine.trail(), bound.sum.terms, Direction::OnlyUpperBounds, Origin::Search);
        addGuard(engine.trail(), implied, limit, falseLiteral);
        relaxation.guide();
    }
}

void SumPropagator::addCounter(Set& set, Engine& engine) {
    assert(set.elements.front().weight == set.elements.back().weight);
    std::vector<WeightedLiteral> guards;
    for (const auto [capacity, guard] : set.histories[Gained].limits) {
        if (capacity < set.total) {
            guards.push_back({guard, capacity / set.elements.front().weight + 1});
        }
    }
    // "At most one" has reasons of one literal, which nothing can improve on.
    if (guards.empty() || guards.back().weight <= 2) {
        return;
    }
    const std::size_t size = counterSize(set.elements.size(), guards);
    if (counterVariables_ + size <= engine.tuning().mostCounterVariables) {
        std::vector<Literal> elements;
        std::ranges::transform(set.elements, std::back_inserter(elements), &WeightedLiteral::literal);
        solver::addCounter(engine, elements, guards, set.direction != Direction::OnlyUpperBounds);
        counterVariables_ += size;
        set.isStrengthened = true;
    }
}

} // namespace dlpa::solver
