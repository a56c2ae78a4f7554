// Large-neighbourhood search (Shaw, CP 1998), with sizes that adapt as in CP-SAT.
//
// It assumes most of the incumbent's choices and looks briefly for a cheaper way to make the rest. It proves nothing,
// but on large problems it improves a model far sooner than search over everything.
#pragma once

#include "solver/optimise/cost_bound.hpp"

#include <random>

namespace dlpa::solver {

class Neighbourhoods {
public:
    Neighbourhoods(Engine& engine, const Translation& translation, CostBounds& bounds, Incumbent& incumbent)
        : engine_{engine}, choices_{translation.choices}, bounds_{bounds},
          incumbent_{incumbent}, random_{engine.options().seed} {}

    /// Works on the objective in hand or a later one for about this many ticks. True if that gives a better model.
    bool improve(std::size_t objective, std::uint64_t effort);

private:
    /// How much of the choices a kind of neighbourhood frees. It settles where half of the searches finish.
    struct Share {
        double freed = 0.2;
        double trials = 0;

        void adapt(bool finished);
    };

    [[nodiscard]] double uniform() { return static_cast<double>(random_() >> 11U) * 0x1p-53; }
    void keepScattered(double freed);
    void keepAllButStretches(double freed);
    void keep(Variable variable);

    Engine& engine_;
    std::span<const Variable> choices_;
    CostBounds& bounds_;
    Incumbent& incumbent_;
    std::mt19937_64 random_;
    std::array<Share, 2> shares_;
    std::size_t trials_ = 0;
    std::vector<Literal> kept_;
};

} // namespace dlpa::solver
