#include "solver/cluster/splitter.hpp"

#include "solver/reasoning/look_ahead.hpp"

#include <map>
#include <queue>

namespace dlpa::cluster {
namespace {

using solver::Literal;
using solver::Variable;

/// A little search shows where the conflicts are, and refutes what is not worth a job.
constexpr std::uint64_t conflictsAtRoot = 3000;
constexpr std::uint64_t conflictsAtNode = 30;
/// Where most nodes are refuted, the splitter would otherwise do all the work itself.
constexpr std::size_t mostNodesPerPiece = 4;

class Splitter {
public:
    explicit Splitter(solver::Problem& problem) : engine_{problem.engine()}, atoms_{problem.translation().atoms} {
        const std::vector<Variable> distinguishing = problem.distinguishing();
        for (const AtomId atom : IdRange<AtomId>{1, atoms_.size()}) {
            const Variable variable = atoms_[atom].id();
            if (std::ranges::binary_search(distinguishing, variable) && atomOf_.emplace(variable, atom).second) {
                candidates_.push_back(variable);
            }
        }
    }

    SplitTree run(std::size_t pieces) && {
        addLeaf({});
        for (std::size_t tried = 0; !leaves_.empty() && openLeaves_ < pieces && tried < mostNodesPerPiece * pieces;
             ++tried) {
            const std::size_t largest = leaves_.top().second;
            leaves_.pop();
            expand(largest);
        }
        return inPrefixOrder();
    }

private:
    struct Node {
        std::vector<Literal> path;
        Integer label = openLeaf;
        std::size_t firstChild = 0;
    };
    /// The variables that are still open at a node, and the node.
    using Leaf = std::pair<std::uint32_t, std::size_t>;

    void addLeaf(std::vector<Literal> path) {
        const bool isOpen = engine_.suppose(path);
        if (isOpen) {
            leaves_.emplace(engine_.trail().variableCount() - engine_.trail().size(), nodes_.size());
            ++openLeaves_;
        }
        nodes_.push_back({std::move(path), isOpen ? openLeaf : refutedLeaf});
    }

    void expand(std::size_t node) {
        std::vector<Literal> path = nodes_[node].path;
        if (engine_.solve(path, {node == 0 ? conflictsAtRoot : conflictsAtNode}) == solver::Outcome::Unsatisfiable) {
            nodes_[node].label = refutedLeaf;
            --openLeaves_;
        } else if (const std::optional<Variable> pivot = lookAhead(engine_, path, candidates_)) {
            const AtomId atom = atomOf_.at(*pivot);
            nodes_[node].label = atom.index();
            nodes_[node].firstChild = nodes_.size();
            --openLeaves_;
            path.push_back(~atoms_[atom]);
            addLeaf(path);
            path.back() = atoms_[atom];
            addLeaf(path);
        }
    }

    [[nodiscard]] SplitTree inPrefixOrder() const {
        SplitTree tree;
        for (std::vector<std::size_t> pending{0}; !pending.empty();) {
            const Node& node = nodes_[pending.back()];
            pending.pop_back();
            tree.push_back(node.label);
            if (node.firstChild != 0) {
                pending.insert(pending.end(), {node.firstChild + 1, node.firstChild});
            }
        }
        return tree;
    }

    solver::Engine& engine_;
    const IdVector<AtomId, Literal>& atoms_;
    std::map<Variable, AtomId> atomOf_;
    std::vector<Variable> candidates_;
    std::vector<Node> nodes_;
    std::priority_queue<Leaf> leaves_;
    std::size_t openLeaves_ = 0;
};

} // namespace

SplitTree split(solver::Problem& problem, std::size_t pieces) {
    return Splitter{problem}.run(pieces);
}

} // namespace dlpa::cluster
