#include "solver/propagators/sum.hpp"

#include "solver/search/engine.hpp"

#include <algorithm>
#include <utility>

namespace dlpa::solver {

SumPropagator::Direction SumPropagator::directionForCosts(const Engine& engine) {
    return engine.modelCountMatters() ? Direction::Both : Direction::OnlyUpperBounds;
}

SumPropagator::SumId SumPropagator::addSet(const Trail& trail, std::vector<WeightedLiteral> elements,
                                           Direction direction, Origin origin) {
    const SumId sum = sets_.add({});
    Set& set = sets_[sum];
    std::ranges::stable_sort(elements, std::greater{}, &WeightedLiteral::weight);
    set.elements = std::move(elements);
    elementCount_ += set.elements.size();
    set.direction = direction;
    set.isImplied = origin == Origin::Search;
    for (const auto [literal, weight] : set.elements) {
        assert(weight > 0 && fitsInteger(WideInteger{set.total} + weight));
        set.total += weight;
        if (direction != Direction::OnlyLowerBounds) {
            watch(trail, literal, {sum, Gained, false, weight});
        }
        if (direction != Direction::OnlyUpperBounds) {
            watch(trail, ~literal, {sum, Lost, false, weight});
        }
    }
    set.state.sides[Gained].capacity = set.state.sides[Lost].capacity = set.total;
    return sum;
}

void SumPropagator::addGuard(const Trail& trail, SumId sum, Integer bound, Literal guard) {
    assert(bound > 0);
    Set& set = change(sum, 0);
    for (const SideName name : {Gained, Lost}) {
        if (name == Lost && set.direction == Direction::OnlyUpperBounds) {
            continue;
        }
        const Limit limit = name == Gained ? Limit{bound - 1, guard} : Limit{set.total - bound, ~guard};
        std::vector<Limit>& limits = set.histories[name].limits;
        limits.insert(std::ranges::upper_bound(limits, limit.capacity, {}, &Limit::capacity), limit);
        set.state.sides[name].settled = 0;
        watch(trail, ~limit.literal, {sum, name, true, limit.capacity});
    }
}

void SumPropagator::retire(SumId sum) {
    for (const WeightedLiteral& element : std::exchange(sets_[sum].elements, {})) {
        unwatch(sum, element.literal);
    }
    sets_[sum].isStrengthened = true;
}

void SumPropagator::closeScope() {
    assert(queue_.empty());
    for (; sets_.size() > lastingSets_; sets_.pop_back()) {
        const SumId sum{sets_.size() - 1};
        elementCount_ -= sets_[sum].elements.size();
        retire(sum);
        for (const History& history : sets_[sum].histories) {
            std::ranges::for_each(history.limits, [&](const Limit& limit) { unwatch(sum, limit.literal); });
        }
    }
    // Their counters and relaxations were the scope's too.
    std::ranges::for_each(sets_, [](Set& set) { set.isStrengthened = false; });
    counterVariables_ = 0;
}

void SumPropagator::unwatch(SumId sum, Literal literal) {
    for (const Literal sign : {literal, ~literal}) {
        if (!watches_[sign].empty()) {
            watches_.eraseIf(sign, [&](const Watch& watch) { return watch.sum == sum; });
        }
    }
}

void SumPropagator::watch(const Trail& trail, Literal literal, Watch watch) {
    assert(trail.level() == 0);
    if (trail.isTrue(literal)) {
        apply(literal, watch, 0);
    } else if (trail.isOpen(literal)) {
        watches_.add(literal, watch);
    }
}

SumPropagator::Set& SumPropagator::change(SumId sum, Level level) {
    Set& set = sets_[sum];
    if (set.state.level != level) {
        savedStates_.push(level, {sum, set.state});
        set.state.level = level;
    }
    if (!std::exchange(set.queued, true)) {
        queue_.push_back(sum);
    }
    return set;
}

void SumPropagator::apply(Literal literal, const Watch& watch, Level level) {
    if (watch.isGuard) {
        if (watch.amount < sets_[watch.sum].state.sides[watch.side].capacity) {
            Side& side = change(watch.sum, level).state.sides[watch.side];
            side.capacity = watch.amount;
            side.guard = literal;
        }
        return;
    }
    Set& set = change(watch.sum, level);
    Side& side = set.state.sides[watch.side];
    History& history = set.histories[watch.side];
    side.weight += watch.amount;
    assert(side.weight <= set.total);
    if (level == 0) {
        history.rootWeight += watch.amount;
    } else {
        history.events.resize(side.eventCount++);
        history.events.push_back({literal, watch.amount});
    }
}

bool SumPropagator::propagate(Trail& trail) {
    for (; head_ < trail.size(); ++head_) {
        for (const Watch& watch : watches_[trail[head_]]) {
            apply(trail[head_], watch, trail.level());
            charge(1);
        }
    }
    charge(2 * queue_.size());
    for (const SumId sum : queue_) {
        sets_[sum].queued = false;
        for (const SideName name : {Gained, Lost}) {
            if (!settleGuards(sum, name, trail)) {
                return false;
            }
            forceElements(sum, name, trail);
        }
    }
    queue_.clear();
    return true;
}

bool SumPropagator::settleGuards(SumId sum, SideName name, Trail& trail) {
    Side& side = sets_[sum].state.sides[name];
    const std::vector<Limit>& limits = sets_[sum].histories[name].limits;
    // From the lowest up, so that each guard gets the shortest reason it can have.
    for (; side.settled < limits.size() && limits[side.settled].capacity < side.weight; ++side.settled) {
        const Limit& limit = limits[side.settled];
        if (!trail.isTrue(limit.literal) &&
            !trail.imply(limit.literal, reason(notes_.push(trail.level(), {sum, name, trueLiteral, limit.capacity})))) {
            return false;
        }
    }
    return true;
}

void SumPropagator::forceElements(SumId sum, SideName name, Trail& trail) {
    assert(sets_[sum].state.level <= trail.level());
    Side& side = sets_[sum].state.sides[name];
    const std::vector<WeightedLiteral>& elements = sets_[sum].elements;
    Integer notedWeight = 0;
    Reason shared;
    const std::uint32_t first = side.forced;
    for (; side.forced < elements.size() && elements[side.forced].weight > side.capacity - side.weight; ++side.forced) {
        const auto [literal, weight] = elements[side.forced];
        // An assigned element is counted already, or its event is yet to be read.
        if (trail.isOpen(literal)) {
            if (std::exchange(notedWeight, weight) != weight) {
                shared = reason(notes_.push(trail.level(), {sum, name, side.guard, side.capacity - weight}));
            }
            trail.assign(literal.negatedIf(name == Gained), shared);
        }
    }
    charge((side.forced - first) / 4);
}

void SumPropagator::explain(const Trail& /*trail*/, Literal /*implied*/, std::uint32_t note,
                            std::vector<Literal>& causes) const {
    const auto [sum, name, guard, capacity] = notes_[note];
    const History& history = sets_[sum].histories[name];
    ++sets_[sum].explanations;
    if (guard != trueLiteral) {
        causes.push_back(guard);
    }
    // The earliest events that suffice, less those that the excess makes unnecessary.
    Integer excess = history.rootWeight - capacity;
    std::size_t count = 0;
    while (excess <= 0) {
        assert(count < sets_[sum].state.sides[name].eventCount);
        excess += history.events[count++].weight;
    }
    while (count > 0) {
        assert(excess > 0);
        const auto [literal, weight] = history.events[--count];
        if (weight < excess) {
            excess -= weight;
        } else {
            causes.push_back(literal);
        }
    }
}

void SumPropagator::undo(const Trail& trail, Level level) {
    savedStates_.dropAbove(level, [&](const auto& saved) { sets_[saved.first].state = saved.second; });
    notes_.dropAbove(level);
    for (const SumId sum : queue_) {
        sets_[sum].queued = false;
    }
    queue_.clear();
    head_ = std::min(head_, trail.endOf(level));
}

void SumPropagator::addNeeded(NeededLiterals& needed) const {
    // Every event brings a set closer to a limit.
    watches_.forEachWatched([&](Literal literal) { needed.add(~literal); });
}

} // namespace dlpa::solver
