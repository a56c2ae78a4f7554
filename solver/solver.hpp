#pragma once

#include "common/program/shown_atoms.hpp"
#include "solver/search/engine.hpp"

#include <chrono>

namespace dlpa::solver {

enum class Mode : std::uint8_t { AnswerSets, Brave, Cautious };

struct Options {
    Mode mode = Mode::AnswerSets;
    std::uint64_t answerLimit = 1; ///< 0 for all
    Selection selection;
    SearchOptions search;
};

struct Cost {
    Integer level;
    Integer weight;

    friend bool operator==(const Cost&, const Cost&) = default;
};

/// An answer set, or the consequences of all.
struct Answer {
    std::span<const std::string_view> atoms; ///< in term order
    std::span<const Cost> costs;             ///< proven optimal; the most important level first
};

class AnswerListener {
public:
    AnswerListener() = default;
    AnswerListener(const AnswerListener&) = delete;
    AnswerListener& operator=(const AnswerListener&) = delete;
    virtual ~AnswerListener() = default;

    virtual void onAnswer(const Answer& answer) = 0;
    /// The next answer may take a while.
    virtual void onPause() {}
};

struct Summary {
    std::uint64_t answers = 0;
    bool exhausted = true; ///< there are no more
    std::vector<Cost> costs;
    std::chrono::steady_clock::duration solving{}; ///< after the translation
    SearchStatistics search;
    std::uint32_t variables = 0;
    std::uint32_t loops = 0;
    std::uint32_t loopsWithHeadCycles = 0;
};

/// Under weak constraints only the optimal answer sets count.
Summary solve(const GroundProgram& program, const Options& options, AnswerListener& listener);

} // namespace dlpa::solver
