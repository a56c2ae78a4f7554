#include "grounder/relation/domain.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

namespace dlpa::grounder {

void Domain::setTruth(Row row, GroundLiteral truth) {
    assert(row < atoms_.size() && !complete_);
    if (row >= truths_.size()) {
        truths_.resize(row + 1, alwaysTrue);
    }
    truths_[row] = truth;
}

void Domain::lose(Row row) {
    assert(complete_ && truth(row).id() != alwaysTrue.id());
    truths_[row] = neverTrue;
    hasLost_ = true;
    valueIndexes_.clear();
}

void Domain::markComplete() {
    oldEnd_ = newEnd_ = atoms_.size();
    complete_ = true;
    for (; surveyed_ < truths_.size(); ++surveyed_) {
        hasOpen_ = hasOpen_ || truths_[surveyed_].id() != alwaysTrue.id();
        hasLost_ = hasLost_ || truths_[surveyed_] == neverTrue;
    }
    decided_ = !hasOpen_;
}

void Domain::reopen() {
    assert(complete_);
    valueIndexes_.clear();
    oldEnd_ = newEnd_ = atoms_.size();
    complete_ = decided_ = false;
}

ColumnIndex& Domain::index(const std::vector<Place>& places) {
    const auto found = std::ranges::find_if(indexes_, [&](const auto& index) { return index->places() == places; });
    return found != indexes_.end() ? **found : *indexes_.emplace_back(std::make_unique<ColumnIndex>(places));
}

ValueIndex& Domain::valueIndex(const ValueIndex::Columns& columns) {
    const auto found =
        std::ranges::find_if(valueIndexes_, [&](const auto& index) { return index->columns() == columns; });
    return found != valueIndexes_.end() ? **found : *valueIndexes_.emplace_back(std::make_unique<ValueIndex>(columns));
}

double Domain::distinctValues(std::uint32_t column) {
    Estimate& estimate = distinct_[column];
    if (newEnd_ > estimate.rows + estimate.rows / 2) {
        // Linear counting: hash the values into a bitmap, and correct for collisions by how much of it stays empty.
        std::vector<bool> seen(std::bit_ceil(std::size_t{newEnd_} * 2 + 64));
        std::size_t empty = seen.size();
        for (Row row = 0; row < newEnd_; ++row) {
            auto bit = seen[mixHash(mixHash(1, atoms_[row][column].code()), 0) & (seen.size() - 1)];
            empty -= bit ? 0 : 1;
            bit = true;
        }
        const auto bits = static_cast<double>(seen.size());
        estimate = {newEnd_, std::round(bits * std::log(bits / static_cast<double>(empty)))};
    }
    return std::clamp(estimate.distinct, 1.0, std::max(1.0, static_cast<double>(newEnd_)));
}

} // namespace dlpa::grounder
