// Keeps the edges whose literals hold free of cycles.
//
// A topological order of the nodes is mended as edges arrive (Pearce and Kelly, JEA 2006), and stays right when they
// go. An edge that agrees with it closes no cycle, and any other searches only between its ends. Edges that would close
// a cycle with a new one are made false (Gebser, Janhunen and Rintanen, JELIA 2014). A reason is a shortest path.
#pragma once

#include "common/containers/lists.hpp"
#include "solver/core/propagator.hpp"

namespace dlpa::solver {

class AcyclicityPropagator final : public Propagator {
public:
    using Node = std::uint32_t;
    struct Arc {
        Node from;
        Node to;
        Literal literal;
    };

    /// No arc is a loop. Looking for arcs to make false goes through at most `reach` nodes on each side of a new one.
    void addArcs(std::span<const Arc> arcs, std::size_t nodeCount, std::size_t reach);

    [[nodiscard]] std::unique_ptr<Propagator> copy() const override {
        return std::make_unique<AcyclicityPropagator>(*this);
    }
    [[nodiscard]] Cost cost() const override { return Cost::Medium; }
    bool propagate(Trail& trail) override;
    void explain(const Trail& trail, Literal implied, std::uint32_t note, std::vector<Literal>& causes) const override;
    void undo(const Trail& trail, Level level) override;
    void addNeeded(NeededLiterals& needed) const override;

private:
    /// The arcs that start at each node, or that end there.
    struct Side {
        Node Arc::*farEnd;
        Lists<std::uint32_t> possible{};
        std::vector<std::vector<std::uint32_t>> present{};
    };
    /// The nodes that a breadth-first search has met, the nearest first.
    struct Reached {
        std::vector<Node> nodes;
        std::vector<std::uint32_t> via; ///< by node: the arc, or `none`

        [[nodiscard]] bool has(Node node) const { return via[node] != none; }
    };
    /// An arc that would close a cycle with the first so many present ones.
    struct Refusal {
        std::uint32_t arc;
        std::uint32_t presentCount;
    };
    static constexpr std::uint32_t none = ~std::uint32_t{0};

    template <class Admit> void search(Node start, const Side& side, Reached& reached, Admit admit) const;
    void rankByBreadth();
    [[nodiscard]] bool insert(std::uint32_t arc, Trail& trail);
    [[nodiscard]] bool mendOrder(const Arc& arc);
    [[nodiscard]] bool refuseClosing(const Arc& arc, Trail& trail);
    [[nodiscard]] bool refuse(std::uint32_t arc, Trail& trail);

    std::vector<Arc> all_;
    std::vector<Arc> arcs_; ///< those that lie on some cycle
    WatchLists<std::uint32_t> watches_;
    Side outgoing_{&Arc::to};
    Side incoming_{&Arc::from};
    std::vector<std::uint32_t> ranks_;    ///< by node; each present arc leads to a higher one
    std::vector<std::uint32_t> arrivals_; ///< by arc: how many were present before it
    LevelStack<std::uint32_t> present_;
    std::uint32_t presentCount_ = 0;
    LevelStack<Refusal> refusals_;
    std::size_t reach_ = 0;
    std::uint32_t head_ = 0;
    bool isRebuilt_ = false; ///< the arcs that were true before `head_` are still to be inserted
    mutable Reached forward_;
    mutable Reached backward_;
};

} // namespace dlpa::solver
