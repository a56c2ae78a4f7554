// What is asked of a ground program.
#pragma once

#include "common/program/shown_atoms.hpp"
#include "solver/query/question.hpp"
#include "solver/search/options.hpp"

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
    std::stop_token stop; ///< a request makes the call return soon
    /// For finding faults: what one optimal answer set shows. Listing answer sets then checks every reason and every
    /// learnt clause against it, and throws at the first that rules it out.
    const std::vector<std::string>* knownAnswer = nullptr;

    [[nodiscard]] bool wantsOneAnswerSet() const { return mode == Mode::AnswerSets && answerLimit == 1; }
    [[nodiscard]] bool optimises(const GroundProgram& program) const {
        return program.weakConstraintCount() > 0 && costBounds.empty();
    }
};

} // namespace dlpa::solver
