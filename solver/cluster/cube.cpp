#include "solver/cluster/cube.hpp"

#include "common/base/failure.hpp"

#include <utility>

namespace dlpa::cluster {

std::vector<Cube> leavesOf(const SplitTree& tree, const Cube& cube, std::size_t atomLimit) {
    std::vector<Cube> leaves;
    std::vector<Cube> pending{cube};
    for (const Integer label : tree) {
        if (pending.empty() || label < refutedLeaf || std::cmp_greater_equal(label, atomLimit)) {
            throw FormatError{"its split is no tree over the program's atoms"};
        }
        Cube node = std::move(pending.back());
        pending.pop_back();
        if (label == openLeaf) {
            leaves.push_back(std::move(node));
        } else if (label != refutedLeaf) {
            for (const bool negative : {false, true}) {
                pending.emplace_back(node).emplace_back(AtomId{static_cast<std::size_t>(label)}, negative);
            }
        }
    }
    if (!pending.empty()) {
        throw FormatError{"its split leaves a branch out"};
    }
    return leaves;
}

} // namespace dlpa::cluster
