#pragma once

#include "common/program/records.hpp"

#include <vector>

namespace dlpa::cluster {

/// Stands for the answer sets in which its literals hold.
using Cube = std::vector<GroundLiteral>;

/// A decision tree in prefix order. An atom's number is followed by the tree for its being false, and then by that for
/// its being true. Its leaves are disjoint and cover all, whoever wrote it.
using SplitTree = std::vector<Integer>;
inline constexpr Integer openLeaf = 0;
inline constexpr Integer refutedLeaf = -1;

/// The open leaves of a tree below the cube. Throws FormatError if it is no tree over atoms below the limit.
[[nodiscard]] std::vector<Cube> leavesOf(const SplitTree& tree, const Cube& cube, std::size_t atomLimit);

} // namespace dlpa::cluster
