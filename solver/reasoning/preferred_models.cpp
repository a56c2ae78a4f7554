#include "solver/reasoning/preferred_models.hpp"

namespace dlpa::solver {

Outcome PreferredModels::next(Budget budget) {
    if (improvements_) {
        engine_.addClause(*std::exchange(improvements_, {}));
    }
    const Outcome outcome = engine_.solve({}, budget);
    if (outcome != Outcome::Satisfiable) {
        return outcome;
    }
    improvements_.emplace();
    for (const Variable variable : raised_) {
        // Without a sign, any other value will do.
        const Literal other{variable, engine_.trail().isTrue(Literal{variable})};
        if (engine_.guidedSign(variable).value_or(other) == other && engine_.trail().levelOf(other) > 0) {
            improvements_->push_back(other);
        }
    }
    return outcome;
}

} // namespace dlpa::solver
