#include "common/containers/graph.hpp"

#include <algorithm>
#include <cassert>

namespace dlpa {
namespace {

constexpr std::uint32_t none = ~std::uint32_t{0};

/// Tarjan's algorithm with a stack of its own, since dependency chains can be millions of nodes long.
class ComponentSearch {
public:
    explicit ComponentSearch(const Graph& graph) : graph_{graph}, lowest_(graph.size(), none) {
        result_.componentOf.assign(graph.size(), none);
    }

    StrongComponents run() && {
        for (std::uint32_t root = 0; root < graph_.size(); ++root) {
            if (lowest_[root] == none) {
                enter(root);
            }
            while (!path_.empty()) {
                advance();
            }
        }
        assert(open_.empty());
        return std::move(result_);
    }

private:
    struct Visit {
        std::uint32_t node;
        std::uint32_t height;
        std::uint32_t nextEdge;
    };

    void enter(std::uint32_t node) {
        assert(lowest_[node] == none);
        lowest_[node] = static_cast<std::uint32_t>(open_.size());
        path_.push_back({node, lowest_[node], 0});
        open_.push_back(node);
    }

    void advance() {
        Visit& visit = path_.back();
        for (const auto successors = graph_[visit.node]; visit.nextEdge < successors.size(); ++visit.nextEdge) {
            const std::uint32_t successor = successors[visit.nextEdge];
            if (lowest_[successor] == none) {
                enter(successor);
                return;
            }
            if (result_.componentOf[successor] == none) {
                lowest_[visit.node] = std::min(lowest_[visit.node], lowest_[successor]);
            }
        }
        assert(lowest_[visit.node] <= visit.height && open_[visit.height] == visit.node);
        if (lowest_[visit.node] == visit.height) {
            for (; open_.size() > visit.height; open_.pop_back()) {
                result_.componentOf[open_.back()] = result_.count;
            }
            ++result_.count;
        }
        path_.pop_back();
    }

    const Graph& graph_;
    std::vector<std::uint32_t> lowest_; // the lowest place in open_ that a node is known to reach
    std::vector<std::uint32_t> open_;
    std::vector<Visit> path_;
    StrongComponents result_;
};

} // namespace

StrongComponents findStrongComponents(const Graph& graph) {
    return ComponentSearch{graph}.run();
}

std::vector<std::uint32_t> shortestPath(const Graph& graph, std::uint32_t from, std::uint32_t to) {
    std::vector<std::uint32_t> previous(graph.size(), none);
    std::vector<std::uint32_t> queue{from};
    previous[from] = from;
    for (std::size_t next = 0; next < queue.size() && previous[to] == none; ++next) {
        for (const std::uint32_t successor : graph[queue[next]]) {
            if (previous[successor] == none) {
                previous[successor] = queue[next];
                queue.push_back(successor);
            }
        }
    }
    if (previous[to] == none) {
        return {};
    }
    std::vector<std::uint32_t> path{to};
    while (path.back() != from) {
        path.push_back(previous[path.back()]);
    }
    std::ranges::reverse(path);
    return path;
}

} // namespace dlpa
