// Propagates #min and #max.
//
// Put the elements of a set in order, best first. Every guard then asks whether some element up to a certain place
// is true, so the guards cut the set into stretches and form a chain: each holds exactly if the one before it does,
// or an element of its own stretch. All guards on a set together cost no more than one pass over it.
#pragma once

#include "common/containers/lists.hpp"
#include "solver/core/propagator.hpp"

namespace dlpa::solver {

class ExtremumPropagator final : public Propagator {
public:
    /// `members` are the elements of the stretch and the guard before it. They and `guard` are open.
    void addStretch(Literal guard, std::span<const Literal> members);

    [[nodiscard]] std::unique_ptr<Propagator> copy() const override {
        return std::make_unique<ExtremumPropagator>(*this);
    }
    bool propagate(Trail& trail) override;
    void explain(const Trail& trail, Literal implied, std::uint32_t note, std::vector<Literal>& causes) const override;
    void undo(const Trail& trail, Level level) override;
    void addNeeded(NeededLiterals& needed) const override;

private:
    enum class Event : std::uint8_t { MemberTrue, MemberFalse, GuardTrue, GuardFalse };
    struct Watch {
        std::uint32_t stretch;
        Event event;
    };
    struct Stretch {
        Literal guard;
        /// A member that was not false when last seen. Backtracking cannot spoil that, so it needs no undoing.
        std::uint32_t witness = 0;
    };

    [[nodiscard]] bool react(Literal literal, Watch watch, Trail& trail);
    [[nodiscard]] bool checkSupport(std::uint32_t number, Trail& trail);

    std::vector<Stretch> stretches_;
    Lists<Literal> members_;
    WatchLists<Watch> watches_;
    std::uint32_t head_ = 0;
};

} // namespace dlpa::solver
