#include "solver/optimise/soft_literals.hpp"

namespace dlpa::solver {

SoftLiterals::SoftLiterals(Engine& engine, const LinearSum& cost) : engine_{engine}, lowerBound_{cost.constant} {
    for (const auto [literal, weight] : cost.terms) {
        add({literal, none, weight});
    }
}

void SoftLiterals::add(Soft soft) {
    positions_.resize(engine_.trail().variableCount(), none);
    assert(positions_[soft.literal.id()] == none && soft.weight > 0);
    positions_[soft.literal.id()] = size32(softs_);
    softs_.push_back(soft);
}

Integer SoftLiterals::weightOf(Literal literal) const {
    const std::uint32_t position = positions_.contains(literal.id()) ? positions_[literal.id()] : none;
    return position != none && softs_[position].literal == literal ? softs_[position].weight : 0;
}

std::vector<Literal> SoftLiterals::from(Integer weight) {
    std::ranges::for_each(softs_, [&](const Soft& soft) { positions_[soft.literal.id()] = none; });
    std::erase_if(softs_, [](const Soft& soft) { return soft.weight == 0; });
    if (!std::ranges::is_sorted(softs_, std::greater{}, &Soft::weight)) {
        std::ranges::stable_sort(softs_, std::greater{}, &Soft::weight);
    }
    std::vector<Literal> literals;
    for (std::uint32_t position = 0; position < softs_.size(); ++position) {
        positions_[softs_[position].literal.id()] = position;
        if (softs_[position].weight >= weight) {
            literals.push_back(softs_[position].literal);
        }
    }
    return literals;
}

Integer SoftLiterals::heaviestBelow(Integer weight) const {
    Integer heaviest = 0;
    for (const Soft& soft : softs_) {
        heaviest = soft.weight < weight ? std::max(heaviest, soft.weight) : heaviest;
    }
    return heaviest;
}

LinearSum SoftLiterals::sum() const {
    LinearSum sum{lowerBound_, {}};
    for (const Soft& soft : softs_) {
        if (soft.weight > 0) {
            sum.terms.push_back({soft.literal, soft.weight});
        }
    }
    return sum;
}

bool SoftLiterals::payFor(const Core& core) {
    assert(core.least > 0 && core.least <= core.members.size());
    Counter counter{{}, greatestInteger, core.least};
    for (const Literal member : core.members) {
        counter.weight = std::min(counter.weight, weightOf(member));
        counter.elements.push_back({member, 1});
    }
    if (counter.weight == 0) {
        return false;
    }
    lowerBound_ += counter.weight * static_cast<Integer>(core.least);
    for (const Literal member : core.members) {
        Soft& soft = softs_[positions_[member.id()]];
        soft.weight -= counter.weight;
        if (soft.weight == 0 && soft.counter != none) {
            wait(soft.counter);
        }
    }
    if (core.least == 1) {
        engine_.addClause(core.members);
    }
    counters_.push_back(std::move(counter));
    wait(size32(counters_) - 1);
    return true;
}

void SoftLiterals::wait(std::uint32_t counter) {
    if (counters_[counter].bound < counters_[counter].elements.size()) {
        waiting_.push_back(counter);
    }
}

Literal SoftLiterals::extendCounter() {
    const std::uint32_t number = waiting_.back();
    waiting_.pop_back();
    Counter& counter = counters_[number];
    ++counter.bound;
    const Literal output = outputOf(counter);
    engine_.addClause({~output, std::exchange(counter.output, output)});
    add({output, number, counter.weight});
    return output;
}

/// A new variable for its bound.
Literal SoftLiterals::outputOf(Counter& counter) {
    auto& sums = engine_.propagator<SumPropagator>();
    if (!counter.sum) {
        counter.sum = sums.addSet(engine_.trail(), counter.elements, SumPropagator::directionForCosts(engine_),
                                  SumPropagator::Origin::Search);
    }
    const auto bound = static_cast<Integer>(counter.bound);
    const Literal output = engine_.addThreshold(counter.elements, bound);
    sums.addGuard(engine_.trail(), *counter.sum, bound, output);
    return output;
}

void SoftLiterals::harden(Integer upperBound) {
    for (Soft& soft : softs_) {
        if (soft.weight > 0 && soft.weight > upperBound - lowerBound_) {
            engine_.addClause({~soft.literal});
            soft.weight = 0;
        } else if (engine_.trail().isTrueAtRoot(~soft.literal)) {
            soft.weight = 0;
        }
    }
}

} // namespace dlpa::solver
