#include "common/containers/graph.hpp"
#include "tests/support/catch.hpp"

#include <random>

namespace dlpa::test {

TEST_CASE("strong components are the classes of mutual reachability, successors first", "[common]") {
    constexpr std::uint32_t nodes = 9;
    std::mt19937 random{1};
    for (std::uint32_t round = 0; round < 200; ++round) {
        Edges edges(round % 20);
        for (auto& edge : edges) {
            edge = {random() % nodes, random() % nodes};
        }
        const Graph graph = Graph::grouped(nodes, edges);
        const std::vector<std::uint32_t> component = findStrongComponents(graph).componentOf;
        for (std::uint32_t pair = 0; pair < nodes * nodes; ++pair) {
            const std::uint32_t from = pair / nodes;
            const std::uint32_t to = pair % nodes;
            const bool forth = !shortestPath(graph, from, to).empty();
            REQUIRE((component[from] == component[to]) == (forth && !shortestPath(graph, to, from).empty()));
            REQUIRE((!forth || component[from] >= component[to]));
        }
    }
}

} // namespace dlpa::test
