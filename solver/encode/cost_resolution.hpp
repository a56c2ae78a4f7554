// Moves weight from the conditions of a sum to what they have in common: MaxSAT resolution (Larrosa and Heras, IJCAI
// 2005) on conjunctions. To pay w for `c & x` and w for `c & -x` is to pay w for c.
//
// "The distance to the nearest depot" charges 3 for `a`, 5 for `-a & b` and 9 for `-a & -b & c`, so nothing is charged
// until a depot is found. Resolved from the far end it is 3, and 2 more for `-a`, and 4 more for `-a & -b`: now it
// rises with every depot that is ruled out.
#pragma once

#include "solver/encode/cube_reader.hpp"
#include "solver/encode/prober.hpp"

namespace dlpa::solver {

/// Terms that add up to the same in every model.
[[nodiscard]] std::vector<WeightedLiteral> resolved(std::span<const WeightedLiteral> terms, Circuit& circuit,
                                                    Prober& prober, CubeReader& reader);

} // namespace dlpa::solver
