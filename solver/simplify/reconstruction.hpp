// The clauses that elimination took away, each with a witness: a literal that can be made true without harm to the
// clauses that stayed. Going through them backwards repairs any model of the rest (Jarvisalo, Heule and Biere, IJCAR
// 2012). A later constraint on a witness would spoil that, so its clauses first come back, and with them those whose
// witnesses they mention (Fazekas, Biere and Scholl, SAT 2019).
#pragma once

#include "common/containers/lists.hpp"
#include "solver/core/model.hpp"

namespace dlpa::solver {

class ReconstructionStack {
public:
    struct Restored {
        Lists<Literal> clauses;
        std::vector<Variable> variables; ///< that were eliminated
    };

    [[nodiscard]] bool empty() const { return witnesses_.empty(); }
    /// From now on it must get all clauses of an eliminated variable, and not just those that a repair needs.
    void makeRestorable() { isRestorable_ = true; }
    [[nodiscard]] bool isRestorable() const { return isRestorable_; }

    /// The empty clause says that the witness's variable is eliminated. It comes after that variable's clauses.
    void add(Literal witness, std::span<const Literal> clause) {
        witnesses_.push_back(witness);
        clauses_.add(clause);
    }

    /// Turns a model of the clauses that stayed into a model of all.
    void repair(Model& model) const;
    /// Takes out what must come back before constraints may use the variables that are `named`.
    [[nodiscard]] Restored restore(IdVector<Variable, bool> named);
    /// Forgets the entries that have this variable or a later one.
    void dropFrom(Variable first);

private:
    template <class Keep> void keepIf(Keep keep);

    std::vector<Literal> witnesses_;
    Lists<Literal> clauses_;
    bool isRestorable_ = false;
};

} // namespace dlpa::solver
