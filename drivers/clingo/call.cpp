// To the solver, an answer is an optimal answer set or all consequences. clingo also counts each step on the way there
// as a model, and its limit on models can end the way early. The solver reports those steps under `improving`.
#include "drivers/clingo/call.hpp"

namespace dlpa::clingo {
namespace {

bool isWithin(std::span<const solver::Cost> costs, std::span<const Integer> bounds) {
    const auto [cost, bound] = std::ranges::mismatch(costs, bounds, {}, &solver::Cost::weight);
    return cost == costs.end() || bound == bounds.end() || cost->weight < *bound;
}

class Call final : public solver::AnswerListener {
public:
    Call(Goal goal, const Request& request, CallListener& listener, std::stop_source stop)
        : request_{request}, listener_{listener}, goal_{goal}, seeksOneOptimum_{goal_.optimises &&
                                                                                !request.listsOptima &&
                                                                                !seeksConsequences()},
          limit_{request.modelLimit.value_or(goal_.optimises || seeksConsequences() ? 0 : 1)}, stop_{std::move(stop)} {}

    [[nodiscard]] solver::Options options() const {
        solver::Options options = request_.solving;
        options.answerLimit = seeksOneOptimum_ || seeksConsequences() ? 1 : limit_;
        options.improving = goal_.optimises || seeksConsequences();
        options.stop = stop_.get_token();
        return options;
    }

    void warnOfDoubts() const {
        if (goal_.hasCosts && !goal_.optimises && request_.solving.costLimit.empty()) {
            listener_.warn("opt-mode=enum: No bound given, optimize statement ignored.");
        }
        if (limit_ != 0 && seeksOneOptimum_) {
            listener_.warn("#models not 0: optimality of last model not guaranteed.");
        }
        if (limit_ != 0 && seeksConsequences() && !(goal_.optimises && request_.listsOptima)) {
            listener_.warn("#models not 0: last model may not cover consequences.");
        }
    }

    /// Turns the solver's summary into one of the models that were counted here.
    void amend(solver::Summary& summary) const {
        if (hasEnough_) {
            summary.stopped = summary.exhausted = false;
        } else if (seeksOneOptimum_) {
            summary.exhausted = !summary.stopped;
        }
        summary.answers = models_;
    }

    void onAnswer(const solver::Answer& answer) override {
        if (seeksConsequences()) {
            if (estimatedSize_ != answer.size()) { // else the last estimate was this already
                onEstimate(answer, answer.size(), answer.size());
            }
        } else if (seeksOneOptimum_) {
            // The last can be an optimum that the heuristics prefer to the one before. It does not start a new list.
            onImprovement({answer.observation, answer.indices, answer.costs, false, {}, answer.interpretation});
        } else if (goal_.optimises && !answer.optimal) {
            onImprovement(answer);
        } else {
            count(answer);
        }
    }

    void onEstimate(const solver::Answer& answer, std::size_t least, std::size_t most) override {
        count(answer, Estimate{least, most});
        estimatedSize_ = answer.size();
        if (models_ == limit_) {
            stop();
        }
    }

    void onBounds(std::span<const solver::Cost> lower, std::span<const solver::Cost> /*upper*/) override {
        listener_.setLowerBounds(lower);
    }

    /// Asked for one optimal model, the solver does not look for it again, but clingo lists it again.
    void onOptimum() override {
        if (request_.listsOptima && best_) {
            count({best_->observation, best_->indices, best_->costs, true, {}, bestInterpretation_});
        }
    }

    void onPause() override { listener_.flush(); }

private:
    [[nodiscard]] bool seeksConsequences() const { return goal_.mode != solver::Mode::AnswerSets; }

    void onImprovement(const solver::Answer& answer) {
        count(answer);
        if (request_.listsOptima && limit_ == 1) {
            best_ = {answer.observation,
                     {answer.indices.begin(), answer.indices.end()},
                     {answer.costs.begin(), answer.costs.end()}};
            bestInterpretation_ = answer.interpretation;
        }
        const std::vector<Integer>& sufficient = request_.sufficientCosts;
        if ((seeksOneOptimum_ && models_ == limit_) || (!sufficient.empty() && isWithin(answer.costs, sufficient))) {
            stop();
        }
    }

    /// More can arrive before the solver sees that it is to stop.
    void count(const solver::Answer& answer, std::optional<Estimate> consequences = {}) {
        if (!hasEnough_) {
            ++models_;
            if (!listener_.addModel(answer, consequences)) {
                stop();
            }
        }
    }

    void stop() {
        hasEnough_ = true;
        stop_.request_stop();
    }

    const Request& request_;
    CallListener& listener_;
    Goal goal_;
    bool seeksOneOptimum_;
    std::uint64_t limit_;
    std::stop_source stop_;
    std::uint64_t models_ = 0;
    bool hasEnough_ = false;
    std::optional<solver::Candidate> best_;
    std::shared_ptr<const solver::Interpretation> bestInterpretation_;
    std::optional<std::size_t> estimatedSize_;
};

} // namespace

Goal goalOf(const GroundProgram& program, const solver::Options& options) {
    const bool hasCosts = program.weakConstraintCount() > 0 && options.costs != solver::Costs::Ignore;
    return {options.mode, hasCosts, hasCosts && options.costs == solver::Costs::Optimise};
}

solver::Summary performCall(const Solve& solve, Goal goal, const Request& request, CallListener& listener,
                            std::stop_source stop) {
    Call call{goal, request, listener, std::move(stop)};
    call.warnOfDoubts();
    solver::Summary summary = solve(call.options(), call);
    call.amend(summary);
    if (summary.lacksPreferences) {
        listener.warn("domRec ignored: No domain atoms found.");
    }
    return summary;
}

Figures figuresOf(const GroundProgram& program, const solver::Summary& summary) {
    return {summary.search,          std::uint64_t{program.ruleCount()} + program.weakConstraintCount(),
            program.atomLimit() - 1, summary.variables,
            summary.loops,           summary.loopsWithHeadCycles};
}

} // namespace dlpa::clingo
