#pragma once

#include "common/program/ground_program.hpp"
#include "solver/search/engine.hpp"
#include "solver/translate/linear_sum.hpp"

namespace dlpa::solver {

/// The cost at one level of the weak constraints.
struct Objective {
    Integer level = 0;
    LinearSum cost;
};

struct Translation {
    std::vector<Objective> objectives; ///< the most important first
    std::vector<Literal> observed;     ///< one for each list of alternatives
    std::uint32_t loops = 0;
    std::uint32_t loopsWithHeadCycles = 0;
};

/// Makes the engine's models correspond one to one to the program's answer sets, optimal or not.
/// `observed` are the disjunctions that the caller wants to read off a model. The program must outlive the engine.
[[nodiscard]] Translation translate(const GroundProgram& program, const Lists<GroundLiteral>& observed, Engine& engine);

} // namespace dlpa::solver
