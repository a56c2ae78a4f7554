// Propagates the magnitude of #times. Zeros and signs are left to clauses.
//
// A guard holds exactly if the true factors multiply to its bound or more. Products saturate, which cannot be
// reversed by dividing, so a set that has changed is multiplied out again.
#pragma once

#include "solver/core/propagator.hpp"

namespace dlpa::solver {

class ProductPropagator final : public Propagator {
public:
    /// A factor from 2 to 2^63, or a guard with a bound from 2 to 2^63 + 1.
    struct Entry {
        Literal literal;
        WideInteger value;
    };

    /// The guards ascend.
    void addSet(std::vector<Entry> factors, std::vector<Entry> guards);

    [[nodiscard]] std::unique_ptr<Propagator> copy() const override {
        return std::make_unique<ProductPropagator>(*this);
    }
    [[nodiscard]] Cost cost() const override { return Cost::Medium; }
    bool propagate(Trail& trail) override;
    void explain(const Trail& trail, Literal implied, std::uint32_t note, std::vector<Literal>& causes) const override;
    void undo(const Trail& trail, Level level) override;
    void addNeeded(NeededLiterals& needed) const override;

private:
    struct Set {
        std::vector<Entry> factors; ///< largest first
        std::vector<Entry> guards;
        bool queued = true;
    };
    struct Note {
        std::uint32_t set;
        Literal guard;
        /// The product that the true factors had to reach; 0 if the false factors are the cause.
        WideInteger reached;
    };

    [[nodiscard]] bool propagateSet(std::uint32_t number, Trail& trail);

    std::vector<Set> sets_;
    WatchLists<std::uint32_t> watches_;
    std::vector<std::uint32_t> queue_;
    LevelStack<Note> notes_;
    std::uint32_t head_ = 0;
};

} // namespace dlpa::solver
