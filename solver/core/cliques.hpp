// Finds cliques greedily, in time that is near to linear in the edges.
#pragma once

#include "common/containers/lists.hpp"

namespace dlpa::solver {

/// Undirected, on nodes that are numbered from 0.
class Graph {
public:
    using Node = std::uint32_t;
    using Edges = std::vector<std::pair<Node, Node>>;

    /// An edge may come in either direction, and more than once.
    Graph(std::size_t nodes, Edges edges);

    /// No two have a node in common.
    [[nodiscard]] Lists<Node> disjointCliques() const;
    /// Each edge is in one at least.
    [[nodiscard]] Lists<Node> coveringCliques() const;

private:
    /// Adds to the clique from the candidates, which are in order and next to all of it. Returns the steps taken.
    std::size_t extend(std::vector<Node>& clique, std::vector<Node>& candidates) const;
    /// The same for a clique of two, with the candidates as room to work in.
    std::size_t extendEdge(std::vector<Node>& clique, std::vector<Node>& candidates) const;
    std::size_t keepNeighbours(Node node, std::vector<Node>& candidates) const;

    Lists<Node> neighbours_; ///< in order
};

} // namespace dlpa::solver
