// The result of a call, or of all calls, in clingo's terms.
#pragma once

#include "solver/task/answer.hpp"

namespace dlpa::clingo {

/// What a call is after.
struct Goal {
    solver::Mode mode = solver::Mode::AnswerSets;
    bool hasCosts = false;
    bool optimises = false;
};

/// Between which numbers that of the consequences lies.
struct Estimate {
    std::size_t least = 0;
    std::size_t most = 0;
};

/// In seconds.
struct Times {
    double total = 0;
    double solving = 0;
    double toFirstModel = 0;
    double afterLastModel = 0; ///< if the search is complete
    double processor = 0;
};

struct Figures {
    solver::SearchStatistics search;
    std::uint64_t rules = 0;
    std::uint64_t atoms = 0;
    std::uint64_t variables = 0;
    std::uint64_t loops = 0;
    std::uint64_t loopsWithHeadCycles = 0;
};

enum class Verdict : std::uint8_t { Unknown, Satisfiable, Unsatisfiable, Optimum };

/// A figure that an application has added, or a group of them.
struct UserStatistic {
    enum class Kind : std::uint8_t { Number, Array, Map };

    std::string name{}; ///< none within an array
    Kind kind = Kind::Map;
    double value = 0;
    std::vector<UserStatistic> parts{};
};

/// Over several calls, the models, times and figures of search are sums, and the rest is that of the last call.
struct Outcome {
    Goal goal;
    bool hasModel = false;
    bool isComplete = false;
    bool isLastOptimal = false;
    int signal = 0; ///< that has interrupted it; SIGALRM for the time limit
    std::uint64_t models = 0;
    std::uint64_t optimalModels = 0;
    std::vector<solver::Cost> costs; ///< of the last model
    std::vector<solver::Cost> lowerBounds;
    Estimate consequences;
    std::uint64_t calls = 0;
    std::size_t threads = 1;
    Times times;
    std::optional<Figures> figures; ///< only a search that has returned has them
    std::vector<UserStatistic> userStatistics;

    /// As in clingo, a complete list of models with costs counts too, since the best is among them.
    [[nodiscard]] bool hasOptimum() const { return hasModel && goal.hasCosts && (isComplete || isLastOptimal); }
    [[nodiscard]] bool hasConsequences() const { return hasModel && goal.mode != solver::Mode::AnswerSets; }
    [[nodiscard]] bool hasGap() const { return !lowerBounds.empty() && !hasOptimum() && !isComplete; }
    [[nodiscard]] Verdict verdict() const;
    [[nodiscard]] std::string_view reasoningName() const;
    [[nodiscard]] std::string_view interruptionName() const;
    [[nodiscard]] int exitStatus() const;

    /// Takes in the next call.
    void add(const Outcome& call);
};

[[nodiscard]] std::string_view wordsFor(Verdict verdict);

} // namespace dlpa::clingo
