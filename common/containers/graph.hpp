#pragma once

#include "common/containers/lists.hpp"

#include <cstdint>
#include <vector>

namespace dlpa {

/// A directed graph, as the list of successors of each node.
using Graph = Lists<std::uint32_t>;
using Edges = std::vector<std::pair<std::uint32_t, std::uint32_t>>;

struct StrongComponents {
    /// For each node. No edge leads to a component with a higher number.
    std::vector<std::uint32_t> componentOf;
    std::uint32_t count = 0;
};

[[nodiscard]] StrongComponents findStrongComponents(const Graph& graph);

/// The nodes of a shortest path, both ends included; empty if there is none.
[[nodiscard]] std::vector<std::uint32_t> shortestPath(const Graph& graph, std::uint32_t from, std::uint32_t to);

} // namespace dlpa
