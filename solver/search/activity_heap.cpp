#include "solver/search/activity_heap.hpp"

#include <algorithm>

namespace dlpa::solver {
namespace {

constexpr float rescaleAbove = 1e30F;
/// Activities that fade beyond this stay here, since arithmetic on the very smallest numbers is slow.
constexpr float leastActivity = 1e-30F;

} // namespace

void ActivityHeap::bump(Variable variable, double share) {
    Score& score = scores_[variable];
    score.activity += static_cast<float>(increment_ * share);
    if (score.position != outside) {
        raise({score.activity, variable}, score.position);
    }
}

void ActivityHeap::decay(double factor) {
    assert(factor > 0 && factor <= 1);
    increment_ /= factor;
    if (increment_ > rescaleAbove) {
        for (Score& score : scores_) {
            if (score.activity > 0) {
                score.activity = std::max(score.activity, leastActivity * rescaleAbove) / rescaleAbove;
            }
        }
        for (Entry& entry : heap_) {
            entry.activity = scores_[entry.variable].activity;
        }
        increment_ /= rescaleAbove;
    }
}

Variable ActivityHeap::best(const Trail& trail) {
    assert(!trail.isTotal());
    for (; !heap_.empty(); popTop()) {
        if (trail.isOpen(Literal{heap_.front().variable})) {
            return heap_.front().variable;
        }
    }
    while (!trail.isOpen(Literal{firstIdle_})) {
        firstIdle_ = Variable{firstIdle_.index() + 1};
    }
    return firstIdle_;
}

void ActivityHeap::insert(Variable variable) {
    assert(scores_[variable].position == outside);
    heap_.emplace_back();
    raise({scores_[variable].activity, variable}, size32(heap_) - 1);
}

void ActivityHeap::put(Entry entry, std::uint32_t position) {
    heap_[position] = entry;
    scores_[entry.variable].position = position;
}

void ActivityHeap::raise(Entry entry, std::uint32_t position) {
    for (; position > 0 && entry.before(heap_[(position - 1) / 2]); position = (position - 1) / 2) {
        put(heap_[(position - 1) / 2], position);
    }
    put(entry, position);
}

void ActivityHeap::popTop() {
    assert(scores_[heap_.front().variable].position == 0);
    scores_[heap_.front().variable].position = outside;
    const Entry last = heap_.back();
    heap_.pop_back();
    if (heap_.empty()) {
        return;
    }
    // The last entry nearly always belongs at the bottom, so the gap goes all the way down first.
    std::uint32_t position = 0;
    for (std::uint32_t child = 1; child < heap_.size(); child = 2 * position + 1) {
        child += child + 1 < heap_.size() && heap_[child + 1].before(heap_[child]) ? 1 : 0;
        put(heap_[child], position);
        position = child;
    }
    raise(last, position);
}

} // namespace dlpa::solver
