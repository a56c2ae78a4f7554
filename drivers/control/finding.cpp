#include "drivers/control/finding.hpp"

#include "drivers/control/snapshot.hpp"

namespace dlpa::control {
namespace {

class Finder final : public solver::AnswerListener {
public:
    Finder(std::shared_ptr<Workspace> workspace, solver::Mode mode, const std::function<bool(const Model&)>& onModel)
        : workspace_{std::move(workspace)}, mode_{mode}, onModel_{onModel} {}

    [[nodiscard]] std::stop_source& stop() { return stop_; }

    void onAnswer(const solver::Answer& answer) override {
        if (hasEnough_) {
            return;
        }
        ++result_.models;
        noteFound(answer.costs);
        result_.optimal = answer.optimal;
        if (onModel_ && !onModel_(Model{std::make_shared<Snapshot>(workspace_, answer, mode_)})) {
            hasEnough_ = true;
            stop_.request_stop();
        }
    }

    void onCandidate(solver::Candidate&& candidate) override { noteFound(candidate.costs); }
    void onOptimum() override { result_.optimal = !hasEnough_; }

    [[nodiscard]] SolveResult result(const solver::Summary& summary) && {
        if (!result_.isSatisfiable() && !summary.stopped) {
            result_.verdict = SolveResult::Verdict::Unsatisfiable;
        }
        result_.stopped = summary.stopped || hasEnough_;
        result_.exhausted = summary.exhausted && !result_.stopped;
        result_.decisions = summary.search.decisions;
        result_.conflicts = summary.search.conflicts;
        result_.restarts = summary.search.restarts;
        result_.seconds = std::chrono::duration<double>{summary.solving}.count();
        return std::move(result_);
    }

private:
    void noteFound(std::span<const solver::Cost> costs) {
        result_.verdict = SolveResult::Verdict::Satisfiable;
        result_.costs.clear();
        std::ranges::for_each(costs, [&](solver::Cost cost) { result_.costs.push_back({cost.level, cost.weight}); });
    }

    std::shared_ptr<Workspace> workspace_;
    solver::Mode mode_;
    const std::function<bool(const Model&)>& onModel_;
    SolveResult result_;
    std::stop_source stop_;
    bool hasEnough_ = false;
};

} // namespace

SolveResult findModels(SolveCall& call, std::shared_ptr<Workspace> workspace, solver::Options options,
                       const std::function<bool(const Model&)>& onModel) {
    Finder finder{std::move(workspace), options.mode, onModel};
    const std::stop_callback passOn{std::exchange(options.stop, finder.stop().get_token()),
                                    [stop = finder.stop()] { stop.request_stop(); }};
    const solver::Summary summary = call.run(std::move(options), finder);
    return std::move(finder).result(summary);
}

} // namespace dlpa::control
