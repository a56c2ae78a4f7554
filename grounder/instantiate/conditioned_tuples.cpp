#include "grounder/instantiate/conditioned_tuples.hpp"

#include <utility>

namespace dlpa::grounder {

Interned ConditionedTuples::add(std::span<const Symbol> tuple, std::span<const GroundLiteral> conjunction) {
    const Interned found = tuples_.intern(tuple);
    std::uint32_t& latest = found.isNew ? latest_.emplace_back(none) : latest_[found.number];
    if (conjunction.empty()) {
        latest = certain;
    } else if (latest != certain) {
        earlier_.push_back(std::exchange(latest, conjunctions_.add(conjunction)));
    }
    return found;
}

void ConditionedTuples::addAll(const ConditionedTuples& other) {
    for (std::uint32_t number = 0; number < other.size(); ++number) {
        for (const std::vector<GroundLiteral>& conjunction : other.alternatives(number)) {
            add(other.tuple(number), conjunction);
        }
    }
}

void ConditionedTuples::clear() {
    tuples_ = {};
    conjunctions_.clear();
    latest_.clear();
    earlier_.clear();
}

std::optional<GroundLiteral> ConditionedTuples::onlyLiteral(std::uint32_t number) const {
    const std::uint32_t latest = latest_[number];
    if (latest == certain) {
        return alwaysTrue;
    }
    const bool single = earlier_[latest] == none && conjunctions_[latest].size() == 1;
    return single ? std::optional{conjunctions_[latest].front()} : std::nullopt;
}

Alternatives ConditionedTuples::alternatives(std::uint32_t number) const {
    Alternatives result(isCertain(number) ? 1 : 0);
    for (std::uint32_t way = latest_[number]; way < certain; way = earlier_[way]) {
        result.emplace_back(conjunctions_[way].begin(), conjunctions_[way].end());
    }
    return result;
}

} // namespace dlpa::grounder
