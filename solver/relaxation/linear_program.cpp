#include "solver/relaxation/linear_program.hpp"

#include <cmath>

namespace dlpa::solver {

Variable LinearProgram::addVariable(float cost) {
    const float cheaper = cost < 0 ? 1 : 0;
    values_.insert(values_.end(), {cheaper, 1 - cheaper});
    pulls_.resize(values_.size());
    ranges_.add({0, 1});
    return columns_.add({cost, 0, cheaper, cheaper, cheaper});
}

void LinearProgram::addRow(std::span<const Inequalities::Term> terms, float bound) {
    const float heaviest = std::ranges::max(terms, {}, &Inequalities::Term::weight).weight;
    Coordinate& row = rows_.emplace_back(Coordinate{bound});
    for (const auto [literal, weight] : terms) {
        row.size += weight * heaviest;
        columns_[literal.id()].size += weight / heaviest;
    }
    terms_.add(terms);
}

void LinearProgram::fix(Literal literal) {
    const float value = literal.negative() ? 0 : 1;
    ranges_[literal.id()] = {value, value};
}

std::uint64_t LinearProgram::iterate(std::uint32_t steps) {
    if (balance_ == 0) {
        double total = 0;
        std::ranges::for_each(columns_, [&](const Coordinate& column) { total += std::abs(column.constant); });
        balance_ = static_cast<float>(std::max(1.0, total / static_cast<double>(columns_.size() + 1)));
    }
    for (std::uint32_t step = 0; step < steps; ++step) {
        const float pullBack = 1 / static_cast<float>(step + 2);
        stepValues(pullBack);
        stepPrices(pullBack);
    }
    restart();
    return std::uint64_t{steps} * (terms_.items().size() + 2 * (rows_.size() + columns_.size()));
}

/// Leaves the reflected values for the prices to look at.
void LinearProgram::stepValues(float pullBack) {
    for (const Variable variable : IdRange<Variable>{columns_.size()}) {
        Coordinate& column = columns_[variable];
        const Literal literal{variable};
        const float slope =
            column.constant - std::exchange(pulls_[literal], 0.0F) + std::exchange(pulls_[~literal], 0.0F);
        const float moved = column.current - slope / (balance_ * column.size);
        column.result = std::min(std::max(moved, ranges_[variable].first), ranges_[variable].second);
        const float reflected = 2 * column.result - column.current;
        column.current = reflected + pullBack * (column.anchor - reflected);
        values_[literal] = reflected;
        values_[~literal] = 1 - reflected;
    }
}

void LinearProgram::stepPrices(float pullBack) {
    for (std::uint32_t index = 0; index < rows_.size(); ++index) {
        Coordinate& row = rows_[index];
        float shortfall = row.constant;
        for (const auto [literal, weight] : terms_[index]) {
            shortfall -= weight * values_[literal];
        }
        row.result = std::max(0.0F, row.current + shortfall * balance_ / row.size);
        const float reflected = 2 * row.result - row.current;
        row.current = reflected + pullBack * (row.anchor - reflected);
        for (const auto [literal, weight] : terms_[index]) {
            pulls_[literal] += weight * row.current;
        }
    }
}

/// Anchors at the last result, and balances the steps by how far each side has come.
void LinearProgram::restart() {
    const auto anchor = [](std::vector<Coordinate>& coordinates) {
        double squares = 0;
        for (Coordinate& coordinate : coordinates) {
            const double way = coordinate.result - coordinate.anchor;
            squares += way * way * coordinate.size;
            coordinate.anchor = coordinate.current = coordinate.result;
        }
        return std::sqrt(squares);
    };
    const double valuesMoved = anchor(columns_);
    const double pricesMoved = anchor(rows_);
    if (valuesMoved > 1e-4 && pricesMoved > 1e-4) {
        balance_ *= static_cast<float>(std::clamp(std::sqrt(pricesMoved / valuesMoved / balance_), 0.25, 4.0));
    }
    for (const Variable variable : IdRange<Variable>{columns_.size()}) {
        values_[Literal{variable}] = columns_[variable].result;
        values_[~Literal{variable}] = 1 - columns_[variable].result;
    }
    std::ranges::fill(pulls_, 0.0F);
    for (std::uint32_t index = 0; index < rows_.size(); ++index) {
        for (const auto [literal, weight] : terms_[index]) {
            pulls_[literal] += weight * rows_[index].current;
        }
    }
}

} // namespace dlpa::solver
