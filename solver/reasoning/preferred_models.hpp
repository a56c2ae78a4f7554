// The models that a program's heuristics prefer, each found by forbidding those that the ones before are as good as
// (Di Rosa, Giunchiglia and Maratea, Constraints 2010). With atoms that are false on a positive level, those are the
// models that are minimal in them.
#pragma once

#include "solver/search/engine.hpp"

namespace dlpa::solver {

class PreferredModels {
public:
    explicit PreferredModels(Engine& engine) : engine_{engine}, raised_{engine.raisedVariables()} {}

    /// Otherwise no model is preferred to another.
    [[nodiscard]] bool hasPreferences() const { return !raised_.empty(); }
    /// After Satisfiable the engine's trail holds a new model. After Unknown, call again.
    Outcome next(Budget budget);
    /// Whether it is plain without search that no model is left.
    [[nodiscard]] bool exhausted() const { return improvements_ && improvements_->empty(); }

private:
    Engine& engine_;
    std::vector<Variable> raised_;
    std::optional<std::vector<Literal>> improvements_; ///< on the model in hand
};

} // namespace dlpa::solver
