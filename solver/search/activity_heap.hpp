// Orders variables by their activity in conflicts, which fades slowly: VSIDS, in the form of Een and Sorensson (SAT
// 2003). Those that were never active, on large programs nearly all, stay out of the heap and come in the program's
// order.
#pragma once

#include "solver/core/trail.hpp"

namespace dlpa::solver {

class ActivityHeap {
public:
    void addVariable() { scores_.add({}); }

    /// `share` scales the amount.
    void bump(Variable variable, double share = 1);
    /// Scales all activities by the factor, by making later bumps count for more.
    void decay(double factor);
    void noteUnassigned(Variable variable) {
        if (const Score score = scores_[variable]; score.activity == 0) {
            firstIdle_ = std::min(firstIdle_, variable);
        } else if (score.position == outside) {
            insert(variable);
        }
    }

    /// The best open variable. There must be one.
    [[nodiscard]] Variable best(const Trail& trail);
    [[nodiscard]] bool before(Variable left, Variable right) const {
        return Entry{scores_[left].activity, left}.before({scores_[right].activity, right});
    }

private:
    static constexpr std::uint32_t outside = ~std::uint32_t{0};

    struct Score {
        float activity = 0;
        std::uint32_t position = outside;
    };
    struct Entry {
        float activity;
        Variable variable;

        [[nodiscard]] bool before(Entry other) const {
            return activity > other.activity || (activity == other.activity && variable < other.variable);
        }
    };

    void insert(Variable variable);
    void put(Entry entry, std::uint32_t position);
    void raise(Entry entry, std::uint32_t position);
    void popTop();

    IdVector<Variable, Score> scores_;
    std::vector<Entry> heap_;
    Variable firstIdle_; ///< no open variable before it is outside the heap
    double increment_ = 1;
};

} // namespace dlpa::solver
