#include "solver/cluster/merger.hpp"

#include "common/base/failure.hpp"
#include "common/base/formatted.hpp"

namespace dlpa::cluster {
namespace {

std::vector<Integer> levelsOf(const GroundProgram& program) {
    std::vector<Integer> levels;
    levels.reserve(program.weakConstraintCount());
    for (std::uint32_t index = 0; index < program.weakConstraintCount(); ++index) {
        levels.push_back(program.weakConstraint(index).level);
    }
    sortAndDeduplicate(levels);
    return {levels.rbegin(), levels.rend()};
}

} // namespace

Merger::Merger(const GroundProgram& program, const solver::Options& options, solver::AnswerListener& listener)
    : program_{program}, options_{options}, listener_{listener},
      observation_{std::make_shared<solver::Observation>(program, options)}, levels_{levelsOf(program)} {
    begin(options.optimises(program) ? Stage::Optimum : Stage::Answers);
}

std::string Merger::begin(Stage stage) {
    stage_ = stage;
    return open_.emplace(stage == Stage::Optimum ? "optimum" : "answers", OpenCube{}).first->first;
}

Ticket Merger::ticketFor(const std::string& name) const {
    return {stage_, open_.at(name).literals, bestCosts_};
}

void Merger::check(const OpenCube& cube, const Result& result) const {
    if (result.cube != cube.literals) {
        throw FormatError{"it is about another cube"};
    }
    // In the first stage of a query, the indices are those of shown atoms, and go unused.
    const bool usesIndices = stage_ == Stage::Answers || listsAnswerSets();
    bool fits = result.lowerBounds.size() == (stage_ == Stage::Optimum ? levels_.size() : 0) ||
                result.rest == SplitTree{refutedLeaf};
    for (std::uint32_t answer = 0; answer < result.changes.size(); ++answer) {
        const std::span<const std::uint32_t> changes = result.changes[answer];
        fits = fits && std::ranges::is_sorted(changes) &&
               (!usesIndices || changes.empty() || changes.back() < observation_->size()) &&
               result.costs[answer].size() <= levels_.size();
    }
    if (!fits) {
        throw FormatError{"its numbers do not fit the program"};
    }
}

std::vector<std::string> Merger::accept(const std::string& name, const Result& result) {
    const OpenCube parent = open_.at(name);
    check(parent, result);
    std::vector<std::string> opened;
    for (Cube& leaf : leavesOf(result.rest, parent.literals, program_.atomLimit())) {
        open_[opened.emplace_back(formatted("{}.{}", name, opened.size()))] = {
            std::move(leaf), parent.generation + 1, std::max(parent.lowerBounds, result.lowerBounds)};
    }
    open_.erase(name);

    if (stage_ == Stage::Optimum) {
        improve(result);
        dropHopeless();
    } else if (listsAnswerSets()) {
        list(result);
    } else if (result.changes.size() > 0) {
        gatherConsequences(result.changes[0]);
    }

    if (open_.empty() && stage_ == Stage::Optimum && !bestCosts_.empty()) {
        isOptimal_ = true;
        if (!options_.wantsOneAnswerSet()) {
            return {begin(Stage::Answers)};
        }
    }
    if (open_.empty()) {
        conclude();
    }
    return opened;
}

void Merger::improve(const Result& result) {
    if (result.costs.size() == 0 ||
        (!bestCosts_.empty() && !std::ranges::lexicographical_compare(result.costs[0], bestCosts_))) {
        return;
    }
    bestCosts_.assign(result.costs[0].begin(), result.costs[0].end());
    if (!listsAnswerSets()) {
        return;
    }
    bestAnswer_.assign(result.changes[0].begin(), result.changes[0].end());
    if (options_.improving) {
        report(bestAnswer_, bestCosts_);
        return;
    }
    listener_.onCandidate({observation_, bestAnswer_, withLevels(bestCosts_)});
}

void Merger::dropHopeless() {
    if (bestCosts_.empty()) {
        return;
    }
    std::erase_if(open_, [&](const auto& entry) { return entry.second.lowerBounds >= bestCosts_; });
    std::vector<Integer> least = bestCosts_;
    for (const auto& entry : open_) {
        least = std::min(least, entry.second.lowerBounds);
    }
    listener_.onBounds(withLevels(least), withLevels(bestCosts_));
}

void Merger::list(const Result& result) {
    std::vector<std::uint32_t> previous;
    for (std::uint32_t answer = 0; answer < result.changes.size(); ++answer) {
        std::vector<std::uint32_t> indices;
        std::ranges::set_symmetric_difference(previous, result.changes[answer], std::back_inserter(indices));
        report(indices, result.costs[answer]);
        previous = std::move(indices);
        if (++listed_ == options_.answerLimit) {
            summary_.exhausted = false;
            open_.clear();
            return;
        }
    }
}

void Merger::gatherConsequences(std::span<const std::uint32_t> indices) {
    const bool brave = options_.mode == solver::Mode::Brave;
    std::vector<std::uint32_t> merged;
    if (!consequences_) {
        merged.assign(indices.begin(), indices.end());
    } else if (brave) {
        std::ranges::set_union(*consequences_, indices, std::back_inserter(merged));
    } else {
        std::ranges::set_intersection(*consequences_, indices, std::back_inserter(merged));
    }
    if (merged.size() == (brave ? observation_->size() : 0)) {
        open_.clear();
    }
    consequences_ = std::move(merged);
}

void Merger::conclude() {
    if (consequences_) {
        report(*consequences_, bestCosts_);
    } else if (stage_ == Stage::Optimum && isOptimal_) {
        options_.improving ? listener_.onOptimum() : report(bestAnswer_, bestCosts_);
        summary_.optimalAnswers = 1;
        summary_.exhausted = false;
    }
}

void Merger::report(std::span<const std::uint32_t> indices, std::span<const Integer> costs) {
    summary_.costs = withLevels(costs);
    ++summary_.answers;
    summary_.optimalAnswers += isOptimal_ ? 1 : 0;
    listener_.onAnswer({observation_, indices, summary_.costs, isOptimal_});
}

std::vector<solver::Cost> Merger::withLevels(std::span<const Integer> weights) const {
    std::vector<solver::Cost> costs;
    costs.reserve(weights.size());
    for (std::size_t index = 0; index < weights.size(); ++index) {
        costs.push_back({levels_[index], weights[index]});
    }
    return costs;
}

} // namespace dlpa::cluster
