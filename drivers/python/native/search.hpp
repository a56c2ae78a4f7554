#pragma once

#include "drivers/control/coroutine.hpp"
#include "drivers/control/snapshot.hpp"
#include "drivers/control/solve_call.hpp"
#include "drivers/python/native/controller.hpp"

namespace dlpa::python {

/// A model as clingo counts them.
struct FoundModel {
    std::shared_ptr<Controller> controller;
    control::Snapshot snapshot;
    std::uint64_t number;
    std::optional<clingo::Estimate> consequences;
    /// Null if the search is on its way to an optimum or to consequences.
    std::shared_ptr<solver::AddedClauses> clauses;
};

/// One call of solve, which Python asks for event after event. So all callbacks run on Python's own thread.
class Search final : private clingo::CallListener {
public:
    /// An assumption is a literal's number, or an atom and its value. Models can be skipped but for the last.
    Search(std::shared_ptr<Controller> controller, const py::list& assumptions, bool skipsModels);
    ~Search() override;

    /// The next model, a list of lower bounds that have risen, or None at the end.
    py::object next();
    /// Prints the latest model, if there is a stage.
    void announce(std::vector<std::string> extension);
    /// The latest model is the last that is wanted.
    void settleForThis() { wantsMore_ = false; }
    /// Any thread may call it.
    void cancel() { isCancelled_ = stop_.request_stop() || isCancelled_; }

    // At the end.
    [[nodiscard]] const clingo::Outcome& outcome() const { return outcome_; }
    [[nodiscard]] const std::shared_ptr<FoundModel>& lastModel() const {
        return isOver_ ? model_ : throw std::runtime_error{"the search has not ended"};
    }
    [[nodiscard]] bool wasInterrupted() const { return wasInterrupted_; }
    [[nodiscard]] bool wantsAnotherStep() const { return wantsAnotherStep_; }

private:
    bool addModel(const solver::Answer& answer, std::optional<clingo::Estimate> consequences) override;
    void setLowerBounds(std::span<const solver::Cost> bounds) override;
    void warn(std::string_view doubt) override { doubts_.emplace_back(doubt); }
    void flush() override {}

    void run();
    void end();
    [[nodiscard]] double elapsed() const;

    std::shared_ptr<Controller> controller_;
    std::optional<control::SolveCall> call_;
    clingo::Outcome outcome_;
    std::stop_source stop_;
    std::shared_ptr<solver::AddedClauses> clauses_ = std::make_shared<solver::AddedClauses>();
    std::unique_ptr<control::CallStack> stack_;
    std::unique_ptr<control::Coroutine> coroutine_;
    std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
    std::clock_t processorAtStart_ = std::clock();

    // What the search has left for Python.
    std::shared_ptr<FoundModel> model_;
    bool hasNewModel_ = false;
    std::vector<std::string> doubts_;

    double lastModelTime_ = 0;
    bool skipsModels_;
    bool isRunning_ = false;
    bool isOver_ = false;
    bool wantsMore_ = true;
    bool isCancelled_ = false;
    bool wasInterrupted_ = false;
    bool wantsAnotherStep_ = false;
};

} // namespace dlpa::python
