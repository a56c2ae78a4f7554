#pragma once

#include "common/containers/lists.hpp"
#include "solver/core/propagator.hpp"

namespace dlpa::solver {

/// The commonest aggregate of all. It needs no counter and nothing undone, and each reason is one literal.
class AtMostOnePropagator final : public Propagator {
public:
    /// The literals are open, and of different variables.
    void addSet(std::span<const Literal> literals) {
        assert(literals.size() >= 2 && sets_.use_count() == 1);
        const std::uint32_t set = sets_->members.add(literals);
        for (const Literal literal : literals) {
            sets_->watches.add(literal, set);
        }
    }

    [[nodiscard]] std::unique_ptr<Propagator> copy() const override {
        return std::make_unique<AtMostOnePropagator>(*this);
    }
    [[nodiscard]] Cost cost() const override { return Cost::Lowest; }
    bool propagate(Trail& trail) override;
    void explain(const Trail& /*trail*/, Literal /*implied*/, std::uint32_t /*note*/,
                 std::vector<Literal>& /*causes*/) const override {}
    void undo(const Trail& trail, Level level) override { head_ = std::min(head_, trail.endOf(level)); }
    void addNeeded(NeededLiterals& needed) const override {
        std::ranges::for_each(sets_->members.items(), [&](Literal literal) { needed.add(~literal); });
    }
    void addInequalities(Inequalities& inequalities) const override;

private:
    struct Sets {
        Lists<Literal> members;
        WatchLists<std::uint32_t> watches;
    };

    std::shared_ptr<Sets> sets_ = std::make_shared<Sets>(); ///< shared with copies
    std::uint32_t head_ = 0;
};

} // namespace dlpa::solver
