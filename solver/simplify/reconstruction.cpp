#include "solver/simplify/reconstruction.hpp"

namespace dlpa::solver {

void ReconstructionStack::repair(Model& model) const {
    for (std::size_t index = witnesses_.size(); index-- > 0;) {
        if (std::ranges::none_of(clauses_[index], [&](Literal literal) { return model.isTrue(literal); })) {
            assert(clauses_[index].empty() || std::ranges::count(clauses_[index], witnesses_[index]) == 1);
            model.makeTrue(witnesses_[index]);
        }
    }
}

template <class Keep> void ReconstructionStack::keepIf(Keep keep) {
    const std::vector<Literal> witnesses = std::exchange(witnesses_, {});
    const Lists<Literal> clauses = std::exchange(clauses_, {});
    for (std::size_t index = 0; index < witnesses.size(); ++index) {
        if (keep(witnesses[index], clauses[index])) {
            add(witnesses[index], clauses[index]);
        }
    }
}

/// One pass is enough, since a clause can only have variables that were eliminated after it was taken away.
ReconstructionStack::Restored ReconstructionStack::restore(IdVector<Variable, bool> named) {
    assert(isRestorable_ || empty());
    Restored restored;
    keepIf([&](Literal witness, std::span<const Literal> clause) {
        if (!named[witness.id()]) {
            return true;
        }
        if (clause.empty()) {
            restored.variables.push_back(witness.id());
        } else {
            restored.clauses.add(clause);
            std::ranges::for_each(clause, [&](Literal literal) { named[literal.id()] = true; });
        }
        return false;
    });
    return restored;
}

void ReconstructionStack::dropFrom(Variable first) {
    const auto isEarlier = [&](Literal literal) { return literal.id() < first; };
    keepIf([&](Literal witness, auto clause) { return isEarlier(witness) && std::ranges::all_of(clause, isEarlier); });
}

} // namespace dlpa::solver
