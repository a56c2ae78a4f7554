// The signs that decisions give to variables.
//
// The saved phase is the sign that a variable had last (Pipatsrisawat and Darwiche, SAT 2007). The target is its sign
// in the longest assignment that met no conflict: steering back there lets search grow a model piece by piece (Biere
// and Fleury, POS 2020).
#pragma once

#include "solver/core/trail.hpp"

namespace dlpa::solver {

class Phases {
public:
    void addVariable() { signs_.add({}); }

    /// Makes the literal the variable's first choice, also after rephasing.
    void prefer(Literal literal) {
        const Sign sign = signOf(literal);
        signs_[literal.id()] = {sign, sign, Sign::None, Sign::None};
    }
    [[nodiscard]] Literal choose(Variable variable, bool followTarget) const {
        const Signs signs = signs_[variable];
        return Literal{variable,
                       (followTarget && signs.target != Sign::None ? signs.target : signs.saved) == Sign::Negative};
    }

    void save(std::span<const Literal> literals) {
        for (const Literal literal : literals) {
            signs_[literal.id()].saved = signOf(literal);
        }
    }
    /// Goes back to the first choices.
    void reset(std::span<const Literal> literals) {
        for (const Literal literal : literals) {
            signs_[literal.id()].saved = signs_[literal.id()].original;
        }
    }
    /// These literals propagate without a conflict.
    void noteConsistent(std::span<const Literal> literals);
    /// What was long under other constraints or assumptions says nothing now.
    void forgetLengths() { targetLength_ = bestLength_ = 0; }
    /// Starts again, by turns from the best assignment and from the first choices.
    void rephase();
    /// Forgets all but the first choices.
    void resetHeuristic();

private:
    enum class Sign : std::uint8_t { None, Positive, Negative };
    struct Signs {
        Sign original = Sign::Negative;
        Sign saved = Sign::Negative;
        Sign target = Sign::None;
        Sign best = Sign::None; ///< the longest target since the best one was last used
    };

    static Sign signOf(Literal literal) { return literal.negative() ? Sign::Negative : Sign::Positive; }

    IdVector<Variable, Signs> signs_;
    std::size_t targetLength_ = 0;
    std::size_t bestLength_ = 0;
    std::uint64_t rephasings_ = 0;
};

} // namespace dlpa::solver
