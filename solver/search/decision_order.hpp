#pragma once

#include "solver/search/trail.hpp"

#include <optional>

namespace dlpa::solver {

/// Picks the open variable that was most active in recent conflicts (VSIDS), with the sign it had last.
class DecisionOrder {
public:
    void addVariable(Variable variable);
    /// Until the variable is assigned otherwise, a decision on it makes this literal true.
    void prefer(Literal literal) { phases_[literal.id()] = literal; }

    [[nodiscard]] bool prefers(Literal literal) const { return phases_[literal.id()] == literal; }

    /// `share` scales the amount.
    void bump(Variable variable, double share = 1);
    /// Makes later bumps count for more.
    void decay();
    void noteUnassigned(Literal literal);

    /// Nothing if the assignment is total.
    [[nodiscard]] std::optional<Literal> pick(const Trail& trail);

private:
    static constexpr std::uint32_t outsideHeap = ~std::uint32_t{0};

    /// Ties go to the earlier variable, which follows the order of the program.
    [[nodiscard]] bool before(Variable left, Variable right) const {
        return activities_[left] > activities_[right] || (activities_[left] == activities_[right] && left < right);
    }
    void put(Variable variable, std::uint32_t position);
    void raise(Variable variable, std::uint32_t position);
    void popTop();

    IdVector<Variable, double> activities_;
    IdVector<Variable, Literal> phases_;
    IdVector<Variable, std::uint32_t> positions_;
    std::vector<Variable> heap_;
    double increment_ = 1;
};

} // namespace dlpa::solver
