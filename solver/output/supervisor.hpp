#pragma once

#include "common/tool/status_line.hpp"
#include "solver/output/printer.hpp"

#include <mutex>

namespace dlpa::solver {

/// Stands between the solver and a printer, so that another thread can show the progress, or end the output properly
/// with the best answer so far, whatever search is busy with.
class Supervisor final : public AnswerListener {
public:
    Supervisor(Printer& printer, StatusLine& status) : printer_{printer}, status_{status} {}

    /// Begins a step.
    void onProgram(const GroundProgram& program);
    void onAnswer(const Answer& answer) override;
    void onCandidate(Candidate&& candidate) override;
    void onBounds(std::span<const Cost> lower, std::span<const Cost> upper) override;
    void onOptimum() override;
    void onPause() override;

    /// The state of the work, if one is given, and the bounds while they differ.
    void showProgress(std::string_view state = {});
    /// Nothing is printed after this.
    void stop();

private:
    void pass(const Answer& answer);
    void hideProgress();

    Printer& printer_;
    StatusLine& status_;
    bool showsProgress_ = false;
    std::mutex mutex_;
    Summary summary_;
    std::optional<Candidate> candidate_;
    std::vector<Cost> upper_;
    std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

} // namespace dlpa::solver
