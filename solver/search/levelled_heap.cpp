#include "solver/search/levelled_heap.hpp"

namespace dlpa::solver {

void LevelledHeap::setLevel(Variable variable, Integer level, const ActivityHeap& activities) {
    places_[variable].level = level;
    if (places_[variable].position != outside) {
        raise(variable, activities);
        lower(variable, activities);
    }
}

void LevelledHeap::noteBumped(Variable variable, const ActivityHeap& activities) {
    if (places_[variable].position != outside) {
        raise(variable, activities);
    }
}

void LevelledHeap::noteUnassigned(Variable variable, const ActivityHeap& activities) {
    if (places_[variable].position == outside) {
        places_[variable].position = size32(heap_);
        heap_.push_back(variable);
        raise(variable, activities);
    }
}

Variable LevelledHeap::best(const Trail& trail, const ActivityHeap& activities) {
    assert(!trail.isTotal() && variableCount() == trail.variableCount());
    while (!trail.isOpen(Literal{heap_.front()})) {
        places_[heap_.front()].position = outside;
        put(heap_.back(), 0);
        heap_.pop_back();
        lower(heap_.front(), activities);
    }
    return heap_.front();
}

void LevelledHeap::put(Variable variable, std::uint32_t position) {
    heap_[position] = variable;
    places_[variable].position = position;
}

void LevelledHeap::raise(Variable variable, const ActivityHeap& activities) {
    std::uint32_t position = places_[variable].position;
    for (; position > 0 && before(variable, heap_[(position - 1) / 2], activities); position = (position - 1) / 2) {
        put(heap_[(position - 1) / 2], position);
    }
    put(variable, position);
}

void LevelledHeap::lower(Variable variable, const ActivityHeap& activities) {
    std::uint32_t position = places_[variable].position;
    for (std::uint32_t child = 2 * position + 1; child < heap_.size(); child = 2 * position + 1) {
        child += child + 1 < heap_.size() && before(heap_[child + 1], heap_[child], activities) ? 1 : 0;
        if (!before(heap_[child], variable, activities)) {
            break;
        }
        put(heap_[child], position);
        position = child;
    }
    put(variable, position);
}

} // namespace dlpa::solver
