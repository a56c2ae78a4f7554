// Minimises a linear cost over variables between 0 and 1, approximately.
//
// The method is the primal-dual hybrid gradient with diagonal steps, reflection and Halpern restarts. It needs only
// passes over the rows, can stop at any time, and takes new rows as they come. Nothing here has to be exact: any
// prices whatever prove a bound, which is then worked out in integers.
// It follows PDLP (Applegate et al., NeurIPS 2021), with the restarts of Lu and Yang (2024).
#pragma once

#include "solver/core/inequalities.hpp"

namespace dlpa::solver {

class LinearProgram {
public:
    /// `cost` is that of the positive literal, less that of the negative one.
    Variable addVariable(float cost);
    /// Over the variables of this program.
    void addRow(std::span<const Inequalities::Term> terms, float bound);
    void fix(Literal literal);

    /// Returns the terms that it has visited.
    std::uint64_t iterate(std::uint32_t steps);

    [[nodiscard]] float value(Literal literal) const { return values_[literal]; }
    /// The dual value, which is not negative.
    [[nodiscard]] float price(std::uint32_t row) const { return rows_[row].result; }

private:
    /// One coordinate of the iteration: a variable's value or a row's price.
    struct Coordinate {
        float constant; ///< the cost or the bound
        float size = 0; ///< of the column or row, which sets the step
        float current = 0;
        float anchor = 0; ///< where the epoch began
        float result = 0; ///< of the last plain step, so within its range
    };

    void stepValues(float pullBack);
    void stepPrices(float pullBack);
    void restart();

    IdVector<Variable, Coordinate> columns_;
    IdVector<Variable, std::pair<float, float>> ranges_;
    std::vector<Coordinate> rows_;
    Lists<Inequalities::Term> terms_;
    IdVector<Literal, float> values_;
    IdVector<Literal, float> pulls_; ///< the priced weights of each literal
    float balance_ = 0;              ///< how much further prices move than values
};

} // namespace dlpa::solver
