// Falsifies atoms that nothing but a positive loop could derive.
//
// The completion accepts {a, b} for `a :- b. b :- a.` So each atom on a loop keeps a source: a support that is not
// false and whose own atoms on the loop have sources. There is work to do only when a source becomes false.
//
// Invariants: following sources never leads in a circle, and an atom without a source is either waiting in the
// queue or parked at the level that made it false. Backtracking makes nothing false, so sources need no undoing.
#pragma once

#include "common/containers/lists.hpp"
#include "solver/search/propagator.hpp"

#include <optional>

namespace dlpa::solver {

class UnfoundedSetPropagator final : public Propagator {
public:
    using Node = Id<struct NodeTag>;

    /// A literal that counts towards a bound. If it is an atom of the loop, it counts only with a source.
    struct Contribution {
        WeightedLiteral element;
        std::optional<Node> node;
    };

    Node addAtom(Literal literal);
    /// `needed` are the atoms of the head's loop in the positive body. When one is false, so must `condition` be.
    void addSupport(Node head, Literal condition, std::span<const Node> needed);
    /// For an aggregate on a loop.
    void addWeightedSupport(Node head, std::span<const Contribution> contributions, Integer bound);

    [[nodiscard]] Cost cost() const override { return Cost::High; }
    bool propagate(Trail& trail) override;
    void explain(const Trail& trail, Literal implied, std::uint32_t note, std::vector<Literal>& causes) const override;
    void undo(const Trail& trail, Level level) override;

private:
    using SupportId = Id<struct SupportTag>;
    static constexpr std::uint32_t unweighted = ~std::uint32_t{0};

    struct Atom {
        Literal literal;
        std::optional<SupportId> source;
        bool listed = true; ///< queued or parked
        bool suspect = false;
        std::vector<SupportId> supports;
        std::vector<SupportId> dependents;
    };
    struct Support {
        Node head;
        Literal condition;
        std::uint32_t missing = 0; ///< needed atoms without a source
        std::uint32_t weighted = unweighted;
    };

    [[nodiscard]] bool canBeSource(SupportId id, const Trail& trail) const;
    void withdraw(SupportId lost);
    void establish(SupportId found, const Trail& trail);
    void suspect(Node node, const Trail& trail);
    void findUnfoundedSet(Node start, const Trail& trail);
    [[nodiscard]] std::vector<Literal> externalCauses(const Trail& trail) const;
    [[nodiscard]] bool falsifySuspects(Trail& trail);

    IdVector<Node, Atom> atoms_;
    IdVector<SupportId, Support> supports_;
    Lists<Node> needed_; ///< by support
    Lists<Contribution> contributions_;
    std::vector<Integer> bounds_;
    WatchLists<SupportId> watches_;

    std::vector<Node> queue_;
    std::vector<std::vector<Node>> parked_; ///< by level
    std::vector<Node> suspects_;
    std::vector<SupportId> spreading_;
    LevelStack<std::vector<Literal>> causes_;
    std::uint32_t head_ = 0;
};

} // namespace dlpa::solver
