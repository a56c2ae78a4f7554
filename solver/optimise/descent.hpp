// Asks for ever cheaper models, until there is none: branch and bound.
//
// While they come easily it asks for twice the saving each time, so a poor first model costs only a few steps. Every
// other turn, decisions follow the incumbent (Demirovic, Chu and Stuckey, CP 2018).
#pragma once

#include "solver/optimise/cost_bound.hpp"

namespace dlpa::solver {

class Descent {
public:
    Descent(Engine& engine, CostBound& costBound, Incumbent& incumbent)
        : engine_{engine}, costBound_{costBound}, incumbent_{incumbent} {}

    /// Goes on for about this many ticks, or until the bounds meet.
    void run(std::uint64_t effort);

private:
    Engine& engine_;
    CostBound& costBound_;
    Incumbent& incumbent_;
    std::uint64_t turns_ = 0;
};

} // namespace dlpa::solver
