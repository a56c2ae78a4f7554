#pragma once

#include "solver/core/trail.hpp"

namespace dlpa::solver {

/// A value for each variable.
class Model {
public:
    Model() = default;
    explicit Model(const Trail& trail) : values_(trail.variableCount()) {
        assert(trail.isTotal());
        for (const Literal literal : trail.from(0)) {
            makeTrue(literal);
        }
    }

    [[nodiscard]] std::uint32_t variableCount() const { return size32(values_); }
    [[nodiscard]] bool isTrue(Literal literal) const { return values_[literal.id()] == literal; }
    /// The variable's literal that is true.
    [[nodiscard]] Literal operator[](Variable variable) const { return values_[variable]; }
    [[nodiscard]] Model firstVariables(std::uint32_t count) && {
        values_.resize(count);
        return std::move(*this);
    }
    /// For the variable after the last.
    void append(Literal literal) {
        assert(literal.id().index() == values_.size());
        values_.push_back(literal);
    }
    void makeTrue(Literal literal) { values_[literal.id()] = literal; }

private:
    IdVector<Variable, Literal> values_;
};

} // namespace dlpa::solver
