#pragma once

#include "solver/task/observation.hpp"
#include "solver/translate/heuristics.hpp"
#include "solver/translate/invariants.hpp"
#include "solver/verify/interpretation.hpp"

namespace dlpa::solver {

/// The last call on an engine may use it up, which spares it a scope. One for a core leaves the assumptions open.
enum class Call : std::uint8_t { Intermediate, Last, ForCore };

/// A growing program in an engine of its own, with the assumptions and cost bounds of one call at a time.
/// In its first call the variables are numbered alike every time, whatever the search options.
class Problem {
public:
    Problem(const GroundProgram& program, const SearchOptions& search) : program_{program}, engine_{search} {}
    /// A copy for another thread, of a problem that has just been posed and whose engine is prepared for that.
    Problem(const Problem& original, const SearchOptions& search)
        : program_{original.program_}, options_{original.options_}, observation_{original.observation_},
          engine_{original.engine_, search}, translation_{original.translation_}, observed_{original.observed_} {}

    /// Ends the call before, takes in what the program has gained, and adds what the options ask for.
    /// The options and the observation must last for the call.
    void pose(const Options& options, const Observation& observation, Call call);
    /// See Session::core. It has just been posed for that.
    [[nodiscard]] std::vector<std::size_t> core();
    /// Takes in those that have come since the last time.
    void takeAddedClauses();
    /// Those that it has not taken in.
    [[nodiscard]] bool satisfiesAddedClauses(const Model& model) const;
    /// Whether most of its variables are left over from past calls.
    [[nodiscard]] bool isWornOut() const;
    /// Ends the call, and returns what the engine has learnt about atoms alone.
    [[nodiscard]] Lists<GroundLiteral> takeLemmas();
    void addLemmas(const Lists<GroundLiteral>& lemmas);

    [[nodiscard]] Engine& engine() { return engine_; }
    [[nodiscard]] const Translation& translation() const { return translation_; }
    /// By their index in the observation. There are none if one answer set is all that is asked for.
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
    [[nodiscard]] bool enumerates() const;
    [[nodiscard]] bool observes() const { return enumerates() || options_->mode != Mode::AnswerSets; }
    void restoreNamed(const Observation& observation);

    const GroundProgram& program_;
    const Options* options_ = nullptr;
    const Observation* observation_ = nullptr;
    Engine engine_;
    Translation translation_;
    HeuristicTranslation heuristics_;
    InvariantSearch invariants_;
    std::vector<Literal> observed_;
    std::size_t addedClauses_ = 0;
    std::uint32_t lastingVariables_ = 0;
};

} // namespace dlpa::solver
