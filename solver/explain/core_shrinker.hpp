// Shrinks a set of assumptions that cannot hold together, by dropping one after another.
//
// A member is needed if the others have a model. To search for one for each would take quadratic time, but the models
// of a large core are mostly alike. So after each that search finds, a sweep keeps its free choices and tries them with
// every other member left out. Halving lets those tries share their assumptions, so that they cost n log n in all.
// This is deletion-based extraction, and the sweeps do the work of model rotation (Belov and Marques-Silva, FMCAD
// 2011).
#pragma once

#include "common/containers/lists.hpp"
#include "solver/search/engine.hpp"

namespace dlpa::solver {

/// Two parts of a core.
struct ShrunkCore {
    std::vector<Literal> needed;  ///< without any one of them the others have a model
    std::vector<Literal> doubted; ///< it would be too dear to tell
};

/// The engine has just found a core of selectors. `selectorOf[i]` enforces `clauses[i]`, and does nothing else.
[[nodiscard]] ShrunkCore shrinkCore(Engine& engine, const Lists<Literal>& clauses, std::span<const Literal> selectorOf);

} // namespace dlpa::solver
