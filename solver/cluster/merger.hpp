#pragma once

#include "solver/cluster/messages.hpp"
#include "solver/task/answer.hpp"

#include <map>

namespace dlpa::cluster {

struct OpenCube {
    Cube literals;
    std::size_t generation = 0; ///< how often it has been split
    std::vector<Integer> lowerBounds{};
};

/// Merges the results of jobs into the answer, and knows which cubes are still to be accounted for.
///
/// The open cubes are disjoint, and hold every answer set that could still matter. A cube takes one result and is
/// then closed, so a repeated job changes nothing, and a lost one leaves its cube open.
class Merger {
public:
    Merger(const GroundProgram& program, const solver::Options& options, solver::AnswerListener& listener);

    /// By name, such as "answers.3.0" for the first part of the fourth part of all. Empty once the answer is complete.
    [[nodiscard]] const std::map<std::string, OpenCube>& open() const { return open_; }
    /// With the best costs so far, and as yet without limits.
    [[nodiscard]] Ticket ticketFor(const std::string& name) const;
    [[nodiscard]] const std::vector<Integer>& bestCosts() const { return bestCosts_; }

    /// The cube is open. Throws FormatError, and changes nothing, if the result does not fit it.
    /// Returns the names of the cubes that it opens.
    std::vector<std::string> accept(const std::string& name, const Result& result);

    [[nodiscard]] const solver::Summary& summary() const { return summary_; }

private:
    void check(const OpenCube& cube, const Result& result) const;
    std::string begin(Stage stage);
    void improve(const Result& result);
    void dropHopeless();
    void list(const Result& result);
    void gatherConsequences(std::span<const std::uint32_t> indices);
    void conclude();
    void report(std::span<const std::uint32_t> indices, std::span<const Integer> costs);
    [[nodiscard]] std::vector<solver::Cost> withLevels(std::span<const Integer> weights) const;
    [[nodiscard]] bool listsAnswerSets() const { return options_.mode == solver::Mode::AnswerSets; }

    const GroundProgram& program_;
    const solver::Options& options_;
    solver::AnswerListener& listener_;
    std::shared_ptr<const solver::Observation> observation_; ///< a candidate may outlive us
    std::vector<Integer> levels_;                            ///< the most important first
    Stage stage_ = Stage::Answers;
    std::map<std::string, OpenCube> open_;
    std::vector<Integer> bestCosts_;
    std::vector<std::uint32_t> bestAnswer_;
    bool isOptimal_ = false;
    std::uint64_t listed_ = 0;
    std::optional<std::vector<std::uint32_t>> consequences_;
    solver::Summary summary_;
};

} // namespace dlpa::cluster
