#pragma once

#include "common/containers/lists.hpp"
#include "solver/core/trail.hpp"

namespace dlpa::solver {

/// Constraints read as linear inequalities: in each, the weights of the true literals reach a bound.
class Inequalities {
public:
    /// Up to here a float is exact.
    static constexpr Integer heaviest = Integer{1} << 24U;

    struct Term {
        Literal literal;
        float weight;
    };

    explicit Inequalities(const Trail& trail) : trail_{trail} {}

    /// At the root level, which it folds in. It leaves out what is satisfied, and what is too heavy.
    void add(std::span<const WeightedLiteral> terms, Integer bound) {
        for (const auto [literal, weight] : terms) {
            bound -= trail_.isTrue(literal) ? weight : 0;
        }
        if (bound <= 0 || bound > heaviest) {
            return;
        }
        row_.clear();
        for (const auto [literal, weight] : terms) {
            if (trail_.isOpen(literal)) {
                row_.push_back({literal, static_cast<float>(std::min(weight, bound))});
            }
        }
        if (!row_.empty()) {
            rows_.add(row_);
            bounds_.push_back(static_cast<float>(bound));
        }
    }
    void addClause(std::span<const Literal> literals) {
        clause_.clear();
        std::ranges::transform(literals, std::back_inserter(clause_), [](Literal literal) {
            return WeightedLiteral{literal, 1};
        });
        add(clause_, 1);
    }
    void addAtMostOne(std::span<const Literal> literals) {
        clause_.clear();
        std::ranges::transform(literals, std::back_inserter(clause_), [](Literal literal) {
            return WeightedLiteral{~literal, 1};
        });
        add(clause_, std::ssize(literals) - 1);
    }

    [[nodiscard]] std::uint32_t size() const { return rows_.size(); }
    [[nodiscard]] std::size_t termCount() const { return rows_.items().size(); }
    [[nodiscard]] std::span<const Term> terms(std::uint32_t row) const { return rows_[row]; }
    [[nodiscard]] float bound(std::uint32_t row) const { return bounds_[row]; }

private:
    const Trail& trail_;
    Lists<Term> rows_;
    std::vector<float> bounds_;
    std::vector<Term> row_;
    std::vector<WeightedLiteral> clause_;
};

} // namespace dlpa::solver
