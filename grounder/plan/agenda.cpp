#include "grounder/plan/agenda.hpp"

namespace dlpa::grounder {

const Term* patternOf(const Literal& literal) {
    const auto* equation = literal.as<Comparison>();
    const bool matches = equation != nullptr && literal.isPositive() && equation->comparator == Comparator::Equal &&
                         equation->left.isVariable() && equation->right.kind == TermKind::Function;
    return matches ? &equation->right : nullptr;
}

Agenda::Agenda(const Conjunction& literals, BoundSlots bound)
    : literals_{literals}, bound_{std::move(bound)}, uses_(bound_.size(), 0) {
    std::vector<std::pair<std::uint32_t, std::uint32_t>> occurrences;
    ranks_.reserve(literals.size());
    for (const Literal& literal : literals) {
        const std::uint32_t index = variables_.add(variablesOf(literal));
        for (const Slot slot : variables_[index]) {
            occurrences.emplace_back(slot.index(), index);
            ++uses_[slot];
        }
        const Rank rank{stageOf(literal), 0};
        ranks_.emplace_back(rank);
        waiting_.insert({rank, index});
    }
    occurrences_ = Lists<std::uint32_t>::grouped(bound_.size(), occurrences);
}

Agenda::Stage Agenda::stageOf(const Literal& literal) const {
    const Use use = useOf(literal, bound_);
    if (use == Use::Test && literal.as<AggregateAtom>() == nullptr) {
        return literal.as<Comparison>() != nullptr ? Stage::Compare : Stage::Test;
    }
    return use == Use::Unify || use == Use::Solve ? Stage::Equation : Stage::Unranked;
}

std::vector<const Literal*> Agenda::neighbours(std::size_t index) const {
    std::vector<const Literal*> found;
    for (const Slot slot : variables_[index]) {
        if (bound_[slot]) {
            continue;
        }
        for (const std::uint32_t other : occurrences_[slot.index()]) {
            if (other != index && ranks_[other]) {
                found.push_back(&literals_[other]);
            }
        }
    }
    sortAndDeduplicate(found);
    return found;
}

std::optional<std::size_t> Agenda::next(Stage stage, std::size_t index) {
    sortAndDeduplicate(stale_);
    for (const std::uint32_t stale : stale_) {
        if (ranks_[stale]) {
            move(stale, {stageOf(literals_[stale]), 0});
        }
    }
    stale_.clear();
    const auto found = waiting_.lower_bound({{stage, 0}, index});
    return found != waiting_.end() && found->rank.first == stage ? std::optional{found->index} : std::nullopt;
}

void Agenda::move(std::size_t index, Rank rank) {
    auto node = waiting_.extract({ranks_[index].value_or(rank), index});
    ranks_[index] = node.value().rank = rank;
    waiting_.insert(std::move(node));
}

void Agenda::markStale(Slot slot) {
    std::ranges::copy(occurrences_[slot.index()], std::back_inserter(stale_));
}

void Agenda::bind(Slot slot) {
    if (bound_[slot]) {
        return;
    }
    bound_[slot] = true;
    markStale(slot);
    for (const std::uint32_t index : occurrences_[slot.index()]) {
        if (const Literal& literal = literals_[index];
            patternOf(literal) != nullptr && !bound_[literal.as<Comparison>()->left.slot]) {
            markStale(literal.as<Comparison>()->left.slot);
        }
    }
}

void Agenda::remove(std::size_t index) {
    assert(ranks_[index]);
    waiting_.erase({std::exchange(ranks_[index], std::nullopt).value_or(Rank{}), index});
    for (const Slot slot : variables_[index]) {
        --uses_[slot];
    }
}

} // namespace dlpa::grounder
