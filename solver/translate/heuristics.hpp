#pragma once

#include "solver/translate/translation.hpp"

namespace dlpa::solver {

/// Hands an engine the heuristics of a growing program, and what the search options say about its atoms.
class HeuristicTranslation {
public:
    /// Appends the earlier atoms that the increment's heuristics are about.
    static void appendInputs(const GroundProgram& program, const Increment& increment, std::vector<AtomId>& inputs);

    /// The increment has just been translated.
    void add(const GroundProgram& program, const Increment& increment, const Translation& translation,
             Circuit& circuit);

private:
    struct Activity {
        Integer bias = 0;
        Integer priority = 0;
    };

    Literal claim(Literal literal, Circuit& circuit);
    Literal subjectOf(AtomId atom, const Translation& translation, Circuit& circuit);
    void addStated(const Heuristic& heuristic, const Translation& translation, Circuit& circuit);
    void addDefault(Literal literal, Integer weight, Circuit& circuit);
    void activate(Engine& engine);

    IdVector<AtomId, std::optional<Literal>> subjects_;
    IdVector<Variable, bool> isClaimed_;
    std::map<Variable, Activity> activities_; ///< of the increment in hand
};

} // namespace dlpa::solver
