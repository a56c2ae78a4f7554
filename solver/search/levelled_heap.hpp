#pragma once

#include "common/base/integer.hpp"
#include "solver/search/activity_heap.hpp"

namespace dlpa::solver {

/// Orders all variables by a level, and within a level by their activities. It is slower than the heap of those alone.
class LevelledHeap {
public:
    /// The next variable, on level 0.
    void addVariable(const ActivityHeap& activities) { noteUnassigned(places_.add({}), activities); }
    [[nodiscard]] std::size_t variableCount() const { return places_.size(); }

    [[nodiscard]] Integer levelOf(Variable variable) const { return places_[variable].level; }
    void setLevel(Variable variable, Integer level, const ActivityHeap& activities);
    void noteBumped(Variable variable, const ActivityHeap& activities);
    void noteUnassigned(Variable variable, const ActivityHeap& activities);

    /// The best open variable. There must be one.
    [[nodiscard]] Variable best(const Trail& trail, const ActivityHeap& activities);
    [[nodiscard]] bool before(Variable left, Variable right, const ActivityHeap& activities) const {
        return levelOf(left) != levelOf(right) ? levelOf(left) > levelOf(right) : activities.before(left, right);
    }

private:
    static constexpr std::uint32_t outside = ~std::uint32_t{0};

    struct Place {
        Integer level = 0;
        std::uint32_t position = outside;
    };

    void put(Variable variable, std::uint32_t position);
    void raise(Variable variable, const ActivityHeap& activities);
    void lower(Variable variable, const ActivityHeap& activities);

    IdVector<Variable, Place> places_;
    std::vector<Variable> heap_;
};

} // namespace dlpa::solver
