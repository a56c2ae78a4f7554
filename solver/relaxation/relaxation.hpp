// Bounds a sum from below by the linear relaxation of the constraints.
//
// Clause learning cannot add up: to see that twelve depots cannot be near to fifty restaurants it tries the placements
// one by one. A relaxation adds up all constraints at once, each at a price. The result is one inequality that holds in
// every model, which gives the bound and also says what each deviation from the relaxed solution must cost.
// That inequality is worked out in integers, so rounding cannot make it wrong (Neumaier and Shcherbina, 2004).
#pragma once

#include "solver/core/linear_sum.hpp"
#include "solver/relaxation/linear_program.hpp"
#include "solver/search/engine.hpp"

namespace dlpa::solver {

/// In every model, `sum` is at most `scale` times the bounded sum.
struct LinearBound {
    /// Leaves room for fractions.
    static constexpr Integer fine = 1024;

    LinearSum sum;
    Integer scale = fine;

    [[nodiscard]] Integer least() const {
        return static_cast<Integer>(divideUp(std::max<Integer>(sum.constant, 0), scale));
    }
    /// The weight of the terms at which the bounded sum must have reached this amount. It may be 0 or less.
    [[nodiscard]] Integer weightReaching(Integer amount) const { return (amount - 1) * scale + 1 - sum.constant; }
};

class Relaxation {
public:
    /// Whether the numbers and the constraints are small enough.
    [[nodiscard]] static bool suits(const Engine& engine, std::span<const WeightedLiteral> terms);

    /// Takes the constraints as they are at the root level.
    Relaxation(Engine& engine, std::span<const WeightedLiteral> terms);

    /// Variables have been eliminated since.
    [[nodiscard]] bool isOutdated() const { return engine_.statistics().eliminated != eliminated_; }
    /// Goes on for about this many ticks, or until the bound stalls or reaches the goal. Returns to the root level.
    void improve(std::uint64_t effort, Integer goal);
    [[nodiscard]] const LinearBound& bound() const { return best_; }
    [[nodiscard]] bool hasStalled() const { return stalls_ >= mostStalls; }
    /// Makes the next decisions follow the relaxed solution.
    void guide() const;

private:
    static constexpr std::uint32_t mostStalls = 4;
    static constexpr Variable noColumn{~std::uint32_t{0}};

    [[nodiscard]] float value(Literal literal) const;
    bool addViolatedRows();
    void addRow(std::uint32_t row);
    [[nodiscard]] std::optional<LinearSum> certificate() const;

    Engine& engine_;
    std::uint64_t eliminated_;
    Inequalities inequalities_;
    IdVector<Literal, Integer> costs_;
    // Most rows never matter, so one joins the program only once it is violated.
    LinearProgram program_;
    std::vector<std::uint32_t> joined_;
    std::vector<std::uint32_t> waiting_;
    IdVector<Variable, Variable> columns_;
    std::vector<Variable> variables_; ///< by column
    LinearBound best_;
    std::uint32_t stalls_ = 0;
    std::uint32_t epochs_ = 0;
};

} // namespace dlpa::solver
