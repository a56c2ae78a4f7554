// Falsifies atoms that nothing but a positive loop could derive.
//
// The completion accepts {a, b} for `a :- b. b :- a.` So each atom on a loop keeps a source: a support that is not
// false and whose own atoms on the loop got their sources earlier. There is work to do only when a source becomes
// false, and mostly another support that rests on earlier atoms can step in, unnoticed by all that rests on this one.
// Atoms that find none are an unfounded set, and the reason for them is its loop formula (Lin and Zhao, AIJ 2004).
// Source pointers are from Simons, Niemela and Soininen (AIJ 2002).
//
// Invariant: an atom without a source is either waiting in the queue or parked at the level that made it false.
// Backtracking makes nothing false, so sources need no undoing.
//
// On a long loop, decisions that cut one source after another each cost time in the length of the loop. Once that has
// added up, it advises search to make the present sources true, which founds all atoms in one sweep.
#pragma once

#include "common/containers/lists.hpp"
#include "solver/core/propagator.hpp"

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
    /// `needed` are the atoms of the head's loop in the positive body. In a model with one false, `condition` is false.
    void addSupport(Node head, Literal condition, std::span<const Node> needed);
    /// For an aggregate on a loop.
    void addWeightedSupport(Node head, std::span<const Contribution> contributions, Integer bound);
    /// After the last support of some whole loops, and before propagation.
    /// Losing the sources of `largeSet` atoms at once counts as much work.
    void finish(std::size_t largeSet);

    [[nodiscard]] std::unique_ptr<Propagator> copy() const override {
        return std::make_unique<UnfoundedSetPropagator>(*this);
    }
    [[nodiscard]] Cost cost() const override { return Cost::High; }
    bool propagate(Trail& trail) override;
    void explain(const Trail& trail, Literal implied, std::uint32_t note, std::vector<Literal>& causes) const override;
    void undo(const Trail& trail, Level level) override;
    void addNeeded(NeededLiterals& needed) const override;
    void advise(const Trail& trail, std::vector<Literal>& decisions) override;

private:
    using SupportId = Id<struct SupportTag>;
    /// When an atom got its source.
    using Rank = std::uint64_t;
    static constexpr Rank unsourced = ~Rank{0};
    static constexpr SupportId noSupport{~std::uint32_t{0}};
    static constexpr std::uint32_t unweighted = ~std::uint32_t{0};

    struct Atom {
        Rank rank = unsourced;
        SupportId source = noSupport;
        Literal literal;
        bool listed = true; ///< queued or parked
        bool suspect = false;
    };
    struct Support {
        Literal condition;
        std::uint32_t weighted = unweighted;
    };
    /// A support with its head, so that most can be passed over unread.
    struct Use {
        Node head;
        SupportId support;
    };
    struct Loops {
        IdVector<SupportId, Support> supports;
        Lists<SupportId> supportsOf; ///< by node
        Lists<Use> dependents;       ///< by node
        Lists<Node> needed;          ///< by support
        Lists<Contribution> contributions;
        std::vector<Integer> bounds;
        WatchLists<Use> watches;
    };

    [[nodiscard]] bool canBeSource(SupportId id, Rank before, const Trail& trail) const;
    [[nodiscard]] SupportId findSource(Node node, const Trail& trail) const;
    void withdraw(const Trail& trail);
    void noteWithdrawn(std::size_t atoms);
    void appendSource(Node node, const Trail& trail, std::vector<Literal>& literals, std::vector<Node>& nodes) const;
    void establish(Use found, const Trail& trail);
    void suspect(Node node, const Trail& trail);
    void findUnfoundedSet(Node start, const Trail& trail);
    [[nodiscard]] Literal obstacle(SupportId id, const Trail& trail) const;
    [[nodiscard]] std::vector<Literal> externalCauses(const Trail& trail) const;
    [[nodiscard]] bool falsifySuspects(Trail& trail);

    IdVector<Node, Atom> atoms_;
    std::vector<std::pair<std::uint32_t, SupportId>> heads_;   ///< until finish()
    std::shared_ptr<Loops> loops_ = std::make_shared<Loops>(); ///< shared with copies

    Rank lastRank_ = 0;
    std::vector<Node> queue_;
    std::vector<std::vector<Node>> parked_; ///< by level
    std::vector<Node> suspects_;
    std::vector<Use> lost_;
    std::vector<Node> spreading_;
    std::vector<Use> wide_; ///< supports that wait for the spreading to end
    IdVector<SupportId, bool> isWaiting_;
    LevelStack<std::vector<Literal>> causes_;
    std::uint32_t head_ = 0;

    std::size_t largeSet_ = 0;
    std::uint64_t withdrawn_ = 0; ///< in large sets
    std::uint32_t advised_ = 0;   ///< how often
};

} // namespace dlpa::solver
