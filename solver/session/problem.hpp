#pragma once

#include "solver/session/observation.hpp"
#include "solver/verify/interpretation.hpp"

namespace dlpa::solver {

/// A program, with the assumptions and cost bounds of the options, in an engine of its own.
/// The variables are numbered alike every time, whatever the search options.
class Problem {
public:
    Problem(const GroundProgram& program, const Options& options, const Observation& observation,
            const SearchOptions& search);

    [[nodiscard]] Engine& engine() { return engine_; }
    [[nodiscard]] const Translation& translation() const { return translation_; }
    /// By their index in the observation.
    [[nodiscard]] const std::vector<Literal>& observed() const { return observed_; }
    /// The variables by which answer sets count as different, sorted.
    [[nodiscard]] std::vector<Variable> distinguishing() const;

    /// Lets search eliminate the variables that the options have no use for.
    void allowElimination();

    [[nodiscard]] std::vector<Cost> withLevels(const std::vector<Integer>& weights) const;
    [[nodiscard]] std::vector<Cost> costs(const Model& model) const;
    [[nodiscard]] Interpretation interpret(const Model& model) const;
    /// Throws if the options ask for the check, and the model fails it.
    void verify(const Model& model) const;

private:
    const GroundProgram& program_;
    const Options& options_;
    Engine engine_;
    Translation translation_;
    std::vector<Literal> observed_;
};

} // namespace dlpa::solver
