#include "solver/propagators/acyclicity.hpp"

#include "common/containers/graph.hpp"

namespace dlpa::solver {

void AcyclicityPropagator::addArcs(std::span<const Arc> arcs, std::size_t nodeCount, std::size_t reach) {
    assert(std::ranges::none_of(arcs, [](const Arc& arc) { return arc.from == arc.to; }));
    all_.insert(all_.end(), arcs.begin(), arcs.end());
    reach_ = reach;
    Edges ends;
    std::ranges::transform(all_, std::back_inserter(ends), [](const Arc& arc) { return std::pair{arc.from, arc.to}; });
    const std::vector<std::uint32_t> componentOf =
        findStrongComponents(Lists<Node>::grouped(nodeCount, ends)).componentOf;
    arcs_.clear();
    std::ranges::copy_if(all_, std::back_inserter(arcs_),
                         [&](const Arc& arc) { return componentOf[arc.from] == componentOf[arc.to]; });

    watches_ = {};
    Edges starting;
    Edges ending;
    for (std::uint32_t arc = 0; arc < arcs_.size(); ++arc) {
        watches_.add(arcs_[arc].literal, arc);
        starting.emplace_back(arcs_[arc].from, arc);
        ending.emplace_back(arcs_[arc].to, arc);
    }
    outgoing_.possible = Lists<std::uint32_t>::grouped(nodeCount, starting);
    incoming_.possible = Lists<std::uint32_t>::grouped(nodeCount, ending);
    outgoing_.present = incoming_.present = std::vector<std::vector<std::uint32_t>>(nodeCount);
    forward_ = backward_ = {{}, std::vector(nodeCount, none)};
    arrivals_.assign(arcs_.size(), 0);
    present_ = {};
    presentCount_ = 0;
    isRebuilt_ = true;
    rankByBreadth();
}

/// Any order is right while no arc is present. This one agrees with long chains, which would be dear to turn round.
void AcyclicityPropagator::rankByBreadth() {
    ranks_.assign(outgoing_.present.size(), none);
    std::vector<Node> queue;
    const auto meet = [&](Node node) {
        if (ranks_[node] == none) {
            ranks_[node] = size32(queue);
            queue.push_back(node);
        }
    };
    for (Node root = 0, next = 0; root < ranks_.size(); ++root) {
        for (meet(root); next < queue.size(); ++next) {
            std::ranges::for_each(outgoing_.possible[queue[next]], [&](std::uint32_t arc) { meet(arcs_[arc].to); });
        }
    }
}

/// Follows the present arcs for which `admit(arc, farEnd)` holds.
template <class Admit>
void AcyclicityPropagator::search(Node start, const Side& side, Reached& reached, Admit admit) const {
    std::ranges::for_each(reached.nodes, [&](Node node) { reached.via[node] = none; });
    reached.nodes.assign(1, start);
    reached.via[start] = 0; // never followed
    for (std::size_t next = 0; next < reached.nodes.size(); ++next) {
        for (const std::uint32_t arc : side.present[reached.nodes[next]]) {
            if (const Node node = arcs_[arc].*side.farEnd; !reached.has(node) && admit(arc, node)) {
                reached.via[node] = arc;
                reached.nodes.push_back(node);
            }
        }
    }
}

bool AcyclicityPropagator::propagate(Trail& trail) {
    for (std::uint32_t arc = 0; isRebuilt_ && arc < arcs_.size(); ++arc) {
        assert(trail.level() == 0);
        if (const Literal literal = arcs_[arc].literal;
            trail.isTrue(literal) && trail.positionOf(literal) < head_ && !insert(arc, trail)) {
            return false;
        }
    }
    isRebuilt_ = false;
    for (; head_ < trail.size(); ++head_) {
        for (const std::uint32_t arc : watches_[trail[head_]]) {
            if (!insert(arc, trail)) {
                return false;
            }
        }
    }
    return true;
}

bool AcyclicityPropagator::insert(std::uint32_t arc, Trail& trail) {
    const Arc& added = arcs_[arc];
    if (ranks_[added.from] > ranks_[added.to] && !mendOrder(added)) {
        return refuse(arc, trail);
    }
    outgoing_.present[added.from].push_back(arc);
    incoming_.present[added.to].push_back(arc);
    arrivals_[arc] = presentCount_++;
    present_.push(trail.level(), arc);
    return refuseClosing(added, trail);
}

/// Moves what leads to the arc before what follows it. False if those meet.
bool AcyclicityPropagator::mendOrder(const Arc& arc) {
    search(arc.to, outgoing_, forward_, [&](std::uint32_t, Node node) { return ranks_[node] <= ranks_[arc.from]; });
    charge(forward_.nodes.size());
    if (forward_.has(arc.from)) {
        return false;
    }
    search(arc.from, incoming_, backward_, [&](std::uint32_t, Node node) { return ranks_[node] >= ranks_[arc.to]; });
    const auto rankOf = [&](Node node) { return ranks_[node]; };
    std::vector<std::uint32_t> ranks;
    for (Reached* reached : {&backward_, &forward_}) {
        std::ranges::sort(reached->nodes, {}, rankOf);
        std::ranges::transform(reached->nodes, std::back_inserter(ranks), rankOf);
    }
    std::ranges::inplace_merge(ranks, ranks.begin() + std::ssize(backward_.nodes));
    auto rank = ranks.begin();
    for (const Reached* reached : {&backward_, &forward_}) {
        std::ranges::for_each(reached->nodes, [&](Node node) { ranks_[node] = *rank++; });
    }
    charge(ranks.size());
    return true;
}

bool AcyclicityPropagator::refuseClosing(const Arc& arc, Trail& trail) {
    search(arc.to, outgoing_, forward_, [&](std::uint32_t, Node) { return forward_.nodes.size() < reach_; });
    search(arc.from, incoming_, backward_, [&](std::uint32_t, Node) { return backward_.nodes.size() < reach_; });
    charge(forward_.nodes.size() + backward_.nodes.size());
    const bool fromAhead = forward_.nodes.size() <= backward_.nodes.size();
    const Side& side = fromAhead ? outgoing_ : incoming_;
    const Reached& other = fromAhead ? backward_ : forward_;
    for (const Node node : (fromAhead ? forward_ : backward_).nodes) {
        charge(side.possible[node].size() / 4);
        for (const std::uint32_t closing : side.possible[node]) {
            if (other.has(arcs_[closing].*side.farEnd) && !trail.isFalse(arcs_[closing].literal) &&
                !refuse(closing, trail)) {
                return false;
            }
        }
    }
    return true;
}

bool AcyclicityPropagator::refuse(std::uint32_t arc, Trail& trail) {
    return trail.imply(~arcs_[arc].literal, reason(refusals_.push(trail.level(), {arc, presentCount_})));
}

void AcyclicityPropagator::explain(const Trail& /*trail*/, Literal /*implied*/, std::uint32_t note,
                                   std::vector<Literal>& causes) const {
    const Refusal refusal = refusals_[note];
    const Arc& refused = arcs_[refusal.arc];
    search(refused.to, outgoing_, forward_, [&](std::uint32_t arc, Node node) {
        return arrivals_[arc] < refusal.presentCount && ranks_[node] <= ranks_[refused.from] &&
               !forward_.has(refused.from);
    });
    assert(forward_.has(refused.from));
    for (Node node = refused.from; node != refused.to; node = arcs_[forward_.via[node]].from) {
        causes.push_back(arcs_[forward_.via[node]].literal);
    }
}

void AcyclicityPropagator::undo(const Trail& trail, Level level) {
    head_ = std::min(head_, trail.endOf(level));
    refusals_.dropAbove(level);
    present_.dropAbove(level, [&](std::uint32_t arc) {
        outgoing_.present[arcs_[arc].from].pop_back();
        incoming_.present[arcs_[arc].to].pop_back();
        --presentCount_;
    });
}

/// A later increment can put any arc on a cycle.
void AcyclicityPropagator::addNeeded(NeededLiterals& needed) const {
    std::ranges::for_each(all_, [&](const Arc& arc) { needed.add(~arc.literal); });
}

} // namespace dlpa::solver
