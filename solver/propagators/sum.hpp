// Propagates #count and #sum, and the bounds of optimisation.
//
// A set has any number of guards, each a literal that holds exactly if the true elements weigh at least its bound.
// They all share two counters: the weight reached and the weight still possible. Forwards, the counters settle
// guards. Backwards, the highest true guard and the lowest false one force the elements that are too heavy.
// A reason is a prefix of the events that is heavy enough, so it is valid and precedes what it implies. The counters
// are those of Simons, Niemela and Soininen (AIJ 2002), and sharing them among guards is from the paper.
#pragma once

#include "solver/core/propagator.hpp"

#include <array>

namespace dlpa::solver {

class SumPropagator final : public Propagator {
public:
    using SumId = Id<struct SumTag>;

    /// Half of the events can be ignored for a set that has only false guards, or only true ones.
    /// With only upper bounds a guard may also be open: reaching its bound then makes it true, but it says nothing.
    enum class Direction : std::uint8_t { Both, OnlyUpperBounds, OnlyLowerBounds };
    /// Only the sets of the program go into a relaxation, or get one.
    enum class Origin : std::uint8_t { Program, Search };
    /// A guard that says nothing could be true or false in one and the same answer set.
    [[nodiscard]] static Direction directionForCosts(const Engine& engine);

    /// The weights are positive, and their total fits an integer.
    SumId addSet(const Trail& trail, std::vector<WeightedLiteral> elements, Direction direction, Origin origin);
    /// The bound is positive.
    void addGuard(const Trail& trail, SumId sum, Integer bound, Literal guard);
    /// Stops propagating a set that the other constraints imply.
    void retire(SumId sum);

    [[nodiscard]] std::unique_ptr<Propagator> copy() const override { return std::make_unique<SumPropagator>(*this); }
    bool propagate(Trail& trail) override;
    void explain(const Trail& trail, Literal implied, std::uint32_t note, std::vector<Literal>& causes) const override;
    void undo(const Trail& trail, Level level) override;
    void addNeeded(NeededLiterals& needed) const override;
    void addInequalities(Inequalities& inequalities) const override;
    /// Adds counters or relaxations for the sets that conflicts keep asking about.
    void strengthen(Engine& engine) override;
    void openScope() override { lastingSets_ = sets_.size(); }
    void closeScope() override;

private:
    /// The two sides mirror each other. One adds up the true elements, which must not exceed the upper bound;
    /// the other adds up the false ones, which must leave enough for the lower bound.
    enum SideName : std::uint8_t { Gained, Lost };

    struct Side {
        Integer weight = 0;
        Integer capacity = 0;        ///< the most that the guards allow
        Literal guard = trueLiteral; ///< the true literal that sets the capacity
        std::uint32_t eventCount = 0;
        std::uint32_t forced = 0;  ///< the elements before this one are assigned
        std::uint32_t settled = 0; ///< so are the limits before this one
    };
    struct State {
        std::array<Side, 2> sides;
        Level level = 0; ///< at which it was last saved
    };
    /// `literal` holds once the side's weight exceeds `capacity`.
    struct Limit {
        Integer capacity;
        Literal literal;
    };
    struct History {
        std::vector<Limit> limits;           ///< ascending
        std::vector<WeightedLiteral> events; ///< what made up the weight above the root level, in order
        Integer rootWeight = 0;
    };
    struct Set {
        State state;
        bool queued = false;
        bool isStrengthened = false;
        Direction direction = Direction::Both;
        mutable std::uint64_t explanations = 0;
        bool isImplied = false;
        Integer total = 0;
        std::vector<WeightedLiteral> elements; ///< heaviest first
        std::array<History, 2> histories;
    };
    struct Watch {
        SumId sum;
        SideName side;
        bool isGuard;
        Integer amount; ///< an element's weight, or the capacity that a guard sets
    };
    /// The literal followed from `guard` and from events that, with the root's, weigh more than `capacity`.
    struct Note {
        SumId sum;
        SideName side;
        Literal guard;
        Integer capacity;
    };

    void watch(const Trail& trail, Literal literal, Watch watch);
    void unwatch(SumId sum, Literal literal);
    void addCounter(Set& set, Engine& engine);
    void countTogether(Engine& engine);
    void addRelaxation(SumId sum, SideName name, Engine& engine);
    /// The elements in the sign that adds to that side.
    [[nodiscard]] std::vector<WeightedLiteral> eventsOf(SumId sum, SideName name) const;
    Set& change(SumId sum, Level level);
    void apply(Literal literal, const Watch& watch, Level level);
    [[nodiscard]] bool settleGuards(SumId sum, SideName name, Trail& trail);
    void forceElements(SumId sum, SideName name, Trail& trail);

    IdVector<SumId, Set> sets_;
    std::size_t lastingSets_ = 0; ///< the others belong to the open scope
    WatchLists<Watch> watches_;
    std::vector<SumId> queue_;
    LevelStack<std::pair<SumId, State>> savedStates_;
    LevelStack<Note> notes_;
    std::uint32_t head_ = 0;
    std::size_t counterVariables_ = 0;
    std::uint64_t relaxedAt_ = 0;   ///< in ticks
    std::uint64_t countedWith_ = 0; ///< the effort of the last try
    std::uint64_t elementCount_ = 0;
};

} // namespace dlpa::solver
