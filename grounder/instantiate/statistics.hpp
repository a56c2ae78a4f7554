#pragma once

#include <cstdint>

namespace dlpa::grounder {

struct Statistics {
    std::uint64_t facts = 0;
    std::uint64_t atoms = 0; ///< undecided, the auxiliary ones included
    std::uint64_t rules = 0;
    std::uint64_t weakConstraints = 0;
    std::uint64_t aggregates = 0;
    std::uint64_t setsMet = 0; ///< once for each undecided aggregate in each instance
    std::uint64_t setsWritten = 0;
    /// The paper's instantiation size: occurrences of ordinary atoms in rules, weak constraints and written sets.
    std::uint64_t size = 0;
    std::uint64_t matches = 0; ///< of all joins, whether or not they gave anything new
};

} // namespace dlpa::grounder
