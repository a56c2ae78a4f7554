#pragma once

#include "common/program/shown_atoms.hpp"
#include "solver/explain/explanation.hpp"
#include "solver/query/question.hpp"
#include "solver/search/engine.hpp"

#include <chrono>
#include <functional>

namespace dlpa::solver {

enum class Mode : std::uint8_t { AnswerSets, Brave, Cautious };

struct Cost {
    Integer level;
    Integer weight;

    friend bool operator==(const Cost&, const Cost&) = default;
};

struct Options {
    Mode mode = Mode::AnswerSets;
    std::uint64_t answerLimit = 1; ///< 0 for all
    Selection selection;
    /// Answer sets that agree on the program's projection, or else on what is shown, count as one.
    bool project = false;
    /// Also report each answer set that is better than the one before.
    bool improving = false;
    /// Under brave or cautious reasoning, report its instances instead of atoms.
    std::optional<Question> question;
    std::vector<Assumption> assumptions;
    /// With any of these, all answer sets within them count, optimal or not.
    std::vector<Cost> costBounds;
    /// What an answer set found elsewhere costs, the most important level first. Dearer ones then do not count, and
    /// where one answer set is enough, only a cheaper one does.
    std::vector<Integer> knownCosts;
    bool explain = false; ///< why there is no answer set, or what each one pays for
    bool verify = false;  ///< each answer set by the definition; a fault throws
    SearchOptions search;
    std::size_t threads = 1;
    /// For finding faults: what one optimal answer set shows. Listing answer sets then checks every reason and every
    /// learnt clause against it, and throws at the first that rules it out.
    const std::vector<std::string>* knownAnswer = nullptr;

    [[nodiscard]] bool wantsOneAnswerSet() const { return mode == Mode::AnswerSets && answerLimit == 1; }
    [[nodiscard]] bool optimises(const GroundProgram& program) const {
        return program.weakConstraintCount() > 0 && costBounds.empty();
    }
};

/// An answer set, the consequences of all, or the instances of a query that hold.
struct Answer {
    std::span<const std::string_view> atoms;  ///< in term order
    std::span<const std::uint32_t> indices{}; ///< of these, in the Observation
    std::span<const Cost> costs{};            ///< the most important level first
    bool optimal = false;                     ///< proven to be
    /// For a query: the values of its variables in each instance.
    std::span<const std::vector<std::string>> substitutions{};
    std::span<const CostShare> costShares{}; ///< if explained
};

/// Hands an answer to its argument when called, from any thread. It is put into words only then.
using Candidate = std::function<void(const std::function<void(const Answer&)>&)>;

/// Its calls may come from any thread, but one at a time.
class AnswerListener {
public:
    AnswerListener() = default;
    AnswerListener(const AnswerListener&) = delete;
    AnswerListener& operator=(const AnswerListener&) = delete;
    virtual ~AnswerListener() = default;

    virtual void onAnswer(const Answer& answer) = 0;
    /// The best answer set so far, which is not to be printed unless search is stopped.
    virtual void onCandidate(Candidate&& /*candidate*/) {}
    /// The optimal costs lie between these, in lexicographic order.
    virtual void onBounds(std::span<const Cost> /*lower*/, std::span<const Cost> /*upper*/) {}
    /// The last answer has turned out to be optimal.
    virtual void onOptimum() {}
    /// The next answer may take a while.
    virtual void onPause() {}
};

struct Summary {
    std::uint64_t answers = 0;
    std::uint64_t optimalAnswers = 0;
    bool exhausted = true;                         ///< there are no more
    bool stopped = false;                          ///< by a limit, a signal or the stop token
    std::vector<Cost> lowerBounds;                 ///< if stopped while optimising
    std::vector<Cost> costs;                       ///< of the last answer
    std::chrono::steady_clock::duration solving{}; ///< after the translation
    std::vector<CostShare> costShares;             ///< of the last answer, if explained
    std::optional<Explanation> explanation;
    SearchStatistics search;
    std::uint32_t variables = 0;
    std::uint32_t loops = 0;
    std::uint32_t loopsWithHeadCycles = 0;
};

/// Under weak constraints only the optimal answer sets count.
Summary solve(const GroundProgram& program, const Options& options, AnswerListener& listener);

} // namespace dlpa::solver
