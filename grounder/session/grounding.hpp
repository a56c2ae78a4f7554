#pragma once

#include "grounder/session/session.hpp"

namespace dlpa::grounder {

/// Grounds a program as it asks for it: `base` at once, or under `#include <incmode>` step after step.
///
/// There, step 0 is `base` and `check(0)`, and step t is `step(t)` and `check(t)`. The external `query(t)` is true in
/// step t, and released after it.
class Grounding {
public:
    /// The session has the whole program, and has grounded nothing. Both must outlive it.
    Grounding(Session& session, SymbolTable& symbols);

    [[nodiscard]] bool isInSteps() const { return isInSteps_; }
    /// Throws Failure if there is no last step. `purpose` is what needs one, such as "a file".
    void requireEnd(std::string_view purpose) const;
    [[nodiscard]] bool isEndless() const { return !mostSteps_; }

    /// Sends the sink one step, or returns false. The sink is finished with the last. Throws Failure or Interrupted.
    bool nextStep(const std::stop_token& stop = {});
    /// Those that are complete.
    [[nodiscard]] Integer stepCount() const { return step_; }
    [[nodiscard]] const Statistics& statistics() const { return session_.statistics(); }

private:
    [[nodiscard]] std::optional<Integer> integerConstant(std::string_view name);
    [[nodiscard]] StopCondition stopCondition();
    [[nodiscard]] Symbol query(Integer step);
    bool groundStep(const std::stop_token& stop);

    SymbolTable& symbols_;
    Session& session_;
    bool isInSteps_ = false;
    std::optional<Integer> mostSteps_ = 1;
    Integer leastSteps_ = 0;
    StopCondition stop_ = StopCondition::Satisfiable;
    Integer step_ = 0;
    bool isFinished_ = false;
};

/// All steps, of which there must be a last. On bad input it throws Failure and does not finish the sink.
Statistics ground(std::vector<SourceFile> files, const Options& options, SymbolTable& symbols, ProgramSink& sink);

} // namespace dlpa::grounder
