#include "solver/cluster/job.hpp"

#include "solver/cluster/splitter.hpp"

#include <condition_variable>
#include <thread>

namespace dlpa::cluster {
namespace {

using solver::Answer;
using solver::Cost;
using Clock = std::chrono::steady_clock;

/// A cube with more answers than this much room holds is split, which bounds memory and the size of a result.
constexpr std::size_t mostNumbersInResult = 1U << 24U;

std::vector<Integer> weightsOf(std::span<const Cost> costs) {
    std::vector<Integer> weights;
    std::ranges::transform(costs, std::back_inserter(weights), &Cost::weight);
    return weights;
}

class Recorder final : public solver::AnswerListener {
public:
    explicit Recorder(std::stop_source stop) : stop_{std::move(stop)} {}

    void onAnswer(const Answer& answer) override {
        changes_.clear();
        std::ranges::set_symmetric_difference(previous_, answer.indices, std::back_inserter(changes_));
        previous_.assign(answer.indices.begin(), answer.indices.end());
        result_.changes.add(changes_);
        result_.costs.add(weightsOf(answer.costs));
        if (result_.changes.items().size() - result_.changes[0].size() + result_.costs.size() > mostNumbersInResult) {
            stop_.request_stop();
        }
    }
    void onCandidate(solver::Candidate&& candidate) override { candidate_ = std::move(candidate); }
    void onBounds(std::span<const Cost> lower, std::span<const Cost> /*upper*/) override {
        lowerBounds_ = weightsOf(lower);
    }

    [[nodiscard]] Result finished() && { return std::move(result_); }

    [[nodiscard]] Result bestSoFar() && {
        if (candidate_) {
            onAnswer(candidate_->answer());
        }
        result_.lowerBounds = lowerBounds_;
        return std::move(result_);
    }

private:
    std::stop_source stop_;
    Result result_;
    std::optional<solver::Candidate> candidate_;
    std::vector<Integer> lowerBounds_;
    std::vector<std::uint32_t> previous_;
    std::vector<std::uint32_t> changes_;
};

/// Triggers the stop after that long, unless it is destroyed first.
std::jthread stopAfter(Integer milliseconds, const std::stop_source& stop) {
    return std::jthread{[=](const std::stop_token& cancelled) {
        std::mutex mutex;
        std::unique_lock lock{mutex};
        std::condition_variable_any{}.wait_for(lock, cancelled, std::chrono::milliseconds{milliseconds},
                                               [] { return false; });
        stop.request_stop();
    }};
}

solver::Options narrowed(solver::Options options, const Ticket& ticket) {
    solver::Assumption& cube = options.assumptions.emplace_back();
    for (const GroundLiteral literal : ticket.cube) {
        cube.clauses.push_back({literal});
    }
    options.knownCosts = ticket.knownCosts;
    options.threads = ticket.threads;
    options.improving = false;
    if (ticket.stage == Stage::Optimum) {
        options.mode = solver::Mode::AnswerSets;
        options.answerLimit = 1;
        options.project = false;
    }
    return options;
}

void splitRest(const GroundProgram& program, const solver::Options& options, const Ticket& ticket, Result& result) {
    const solver::Observation observation{program, options};
    solver::Problem problem{program, options.search};
    problem.pose(options, observation, solver::Call::Last);
    const std::span<const solver::Objective> objectives = problem.translation().objectives;
    const std::span<const Integer> best = result.costs.size() > 0 ? result.costs[0] : ticket.knownCosts;
    if (!best.empty()) {
        solver::Circuit circuit{problem.engine()};
        requireAtMost(best.front(), objectives.front().level, problem.translation(), circuit);
    }
    if (ticket.stage == Stage::Optimum) {
        result.lowerBounds = std::max(result.lowerBounds, leastCosts(objectives));
    }
    result.rest = split(problem, ticket.pieces);
}

Result searchOrSplit(const GroundProgram& program, const solver::Options& options, const Ticket& ticket) {
    Result result;
    if (ticket.milliseconds != 0) {
        const std::stop_source stop;
        const std::jthread timer = ticket.milliseconds ? stopAfter(*ticket.milliseconds, stop) : std::jthread{};
        solver::Options timed = options;
        timed.stop = stop.get_token();
        Recorder recorder{stop};
        if (!solve(program, timed, recorder).stopped) {
            return std::move(recorder).finished();
        }
        if (ticket.stage == Stage::Optimum) {
            result = std::move(recorder).bestSoFar();
        }
    }
    splitRest(program, options, ticket, result);
    if (ticket.milliseconds == 0 || result.rest != SplitTree{openLeaf}) {
        return result;
    }
    // No atom is left to split by, so this job has to finish, whatever it takes.
    Recorder recorder{std::stop_source{std::nostopstate}};
    solve(program, options, recorder);
    return std::move(recorder).finished();
}

} // namespace

Result runJob(const GroundProgram& program, solver::Options options, const Ticket& ticket) {
    const Clock::time_point start = Clock::now();
    Result result = searchOrSplit(program, narrowed(std::move(options), ticket), ticket);
    result.cube = ticket.cube;
    result.milliseconds = std::chrono::ceil<std::chrono::milliseconds>(Clock::now() - start).count();
    return result;
}

} // namespace dlpa::cluster
