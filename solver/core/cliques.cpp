#include "solver/core/cliques.hpp"

#include <numeric>

namespace dlpa::solver {
namespace {

/// Beyond this, the remaining edges are cliques of their own.
constexpr std::size_t stepsPerEdge = 20;

} // namespace

Graph::Graph(std::size_t nodes, Edges edges) {
    for (auto& [low, high] : edges) {
        assert(low != high);
        if (low > high) {
            std::swap(low, high);
        }
    }
    sortAndDeduplicate(edges);
    Edges arcs;
    arcs.reserve(2 * edges.size());
    for (const auto& [low, high] : edges) {
        arcs.insert(arcs.end(), {{low, high}, {high, low}});
    }
    neighbours_ = Lists<Node>::grouped(nodes, arcs);
}

std::size_t Graph::keepNeighbours(Node node, std::vector<Node>& candidates) const {
    const std::size_t steps = candidates.size();
    std::erase_if(candidates, [&](Node other) { return !std::ranges::binary_search(neighbours_[node], other); });
    return steps;
}

std::size_t Graph::extend(std::vector<Node>& clique, std::vector<Node>& candidates) const {
    std::size_t steps = 0;
    while (!candidates.empty()) {
        steps += keepNeighbours(clique.emplace_back(candidates.front()), candidates);
    }
    return steps;
}

std::size_t Graph::extendEdge(std::vector<Node>& clique, std::vector<Node>& candidates) const {
    assert(clique.size() == 2);
    const auto [sparse, dense] = std::ranges::minmax(clique, {}, [&](Node node) { return neighbours_[node].size(); });
    candidates.assign(neighbours_[sparse].begin(), neighbours_[sparse].end());
    const std::size_t steps = keepNeighbours(dense, candidates);
    return steps + extend(clique, candidates);
}

/// Nodes with few neighbours go first, since they have the least choice.
Lists<Graph::Node> Graph::disjointCliques() const {
    std::vector<Node> order(neighbours_.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, [&](Node node) { return neighbours_[node].size(); });
    std::vector<bool> isTaken(order.size());
    Lists<Node> cliques;
    std::vector<Node> clique;
    std::vector<Node> candidates;
    for (const Node node : order) {
        if (!isTaken[node]) {
            clique.assign(1, node);
            std::ranges::copy_if(neighbours_[node], std::back_inserter(candidates),
                                 [&](Node other) { return !isTaken[other]; });
            extend(clique, candidates);
            std::ranges::for_each(clique, [&](Node member) { isTaken[member] = true; });
            cliques.add(clique);
        }
    }
    return cliques;
}

Lists<Graph::Node> Graph::coveringCliques() const {
    Lists<Node> cliques;
    std::vector<std::vector<std::uint32_t>> cliquesOf(neighbours_.size());
    std::vector<Node> coveredFrom(neighbours_.size(), neighbours_.size());
    std::vector<Node> clique;
    std::vector<Node> candidates;
    std::size_t steps = 0;
    for (Node node = 0; node < neighbours_.size(); ++node) {
        const auto cover = [&](Node member) { coveredFrom[member] = node; };
        for (const std::uint32_t earlier : std::exchange(cliquesOf[node], {})) {
            std::ranges::for_each(cliques[earlier], cover);
        }
        for (const Node other : neighbours_[node]) {
            if (other < node || coveredFrom[other] == node) {
                continue;
            }
            clique = {node, other};
            if (steps < stepsPerEdge * neighbours_.items().size()) {
                steps += extendEdge(clique, candidates);
            }
            const std::uint32_t number = cliques.add(clique);
            for (const Node member : clique) {
                cover(member);
                if (member > node && clique.size() > 2) {
                    cliquesOf[member].push_back(number);
                }
            }
        }
    }
    return cliques;
}

} // namespace dlpa::solver
