#pragma once

#include "drivers/clingo/call.hpp"
#include "drivers/clingo/printer.hpp"
#include "solver/output/answer_text.hpp"

#include <chrono>
#include <condition_variable>
#include <mutex>

namespace dlpa::clingo {

/// Keeps the account of a run, and tells the printer as much of it as --quiet lets through. Any thread may call it, so
/// that an interrupt can end the output properly whatever the grounder or the solver is busy with.
///
/// A call starts with the grounding of its step.
class Transcript final : public CallListener {
public:
    /// Prints the head. Both must outlive it.
    Transcript(const Request& request, Output& output);

    void beginCall();
    /// There was no further step after all.
    void withdrawCall();
    /// Returns the source that stops this search.
    [[nodiscard]] std::stop_source beginSearch(Goal goal);
    bool addModel(const solver::Answer& answer, std::optional<Estimate> consequences) override;
    /// They are printed after the atoms of the models from now on.
    void setExtension(std::vector<std::string> terms);
    void setUserStatistics(std::vector<UserStatistic> statistics);
    void setLowerBounds(std::span<const solver::Cost> bounds) override;
    void warn(std::string_view doubt) override;
    void endCall(bool isComplete, const Figures& figures);
    void flush() override;

    /// Either prints the summary and returns the exit status. Nothing is printed afterwards.
    int finish();
    int interrupt(int signal);

private:
    enum class Stage : std::uint8_t { BetweenCalls, Grounding, Searching };

    [[nodiscard]] double now() const;
    void announceCall();
    /// A model of the `rank` Last passes where only last ones are printed.
    void print(const solver::Answer& answer, Printed rank);
    void closeCall();
    int conclude();

    const Request& request_;
    const Style& style_;
    Output& output_;
    std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
    std::recursive_mutex mutex_; ///< an interrupt can come from within an application's printer
    std::condition_variable_any callEnded_;
    std::unique_ptr<Printer> printer_;
    solver::AnswerText text_;
    Outcome run_;
    std::optional<int> exitStatus_;

    // Of the latest call.
    Stage stage_ = Stage::BetweenCalls;
    Outcome call_;
    Outcome closedCall_;
    std::stop_source stop_;
    double callStart_ = 0;
    double processorAtStart_ = 0;
    double searchStart_ = 0;

    // Of its latest model.
    std::uint64_t number_ = 0;
    double modelTime_ = 0;
    std::size_t modelSize_ = 0;
    std::vector<std::string> extension_;
    solver::Candidate withheld_; ///< to be printed if it turns out to be the last; none if it has no observation
};

} // namespace dlpa::clingo
