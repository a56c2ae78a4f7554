#pragma once

#include "common/containers/lists.hpp"
#include "solver/core/model.hpp"

namespace dlpa::solver {

/// The clauses that elimination took away, each with a literal that can be made true without harm to those that stayed.
class ReconstructionStack {
public:
    [[nodiscard]] bool empty() const { return repairs_.empty(); }
    void add(Literal repair, std::span<const Literal> clause) {
        repairs_.push_back(repair);
        clauses_.add(clause);
    }

    /// Turns a model of the clauses that stayed into a model of all.
    void repair(Model& model) const {
        for (std::size_t index = repairs_.size(); index-- > 0;) {
            if (std::ranges::none_of(clauses_[index], [&](Literal literal) { return model.isTrue(literal); })) {
                model.makeTrue(repairs_[index]);
            }
        }
    }

private:
    std::vector<Literal> repairs_;
    Lists<Literal> clauses_;
};

} // namespace dlpa::solver
