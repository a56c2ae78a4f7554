// Asks which requirements of a program cannot be met together.
//
// A requirement is waived without taking anything else away: a constraint is dropped, and a rule becomes a choice, so
// that it can still support its head but no longer forces it. Waiving only ever adds answer sets, which is what makes a
// minimal set of requirements meaningful.
#pragma once

#include "solver/task/answer.hpp"

namespace dlpa::solver {

/// One statement or option. Those without rules are added to a trial, where the others are waived.
struct Requirement {
    std::vector<std::uint32_t> rules = {};
    const Assumption* assumption = nullptr;
    const Cost* costBound = nullptr;
    std::vector<GroundEdge> edges = {};
};
using Requirements = std::vector<const Requirement*>;

class Trials {
public:
    struct Conflict {
        Requirements requirements;
        bool isMinimal = true; ///< false if it is too large to try each
    };

    /// The rules of `waived` are waived in every trial that does not name them. The options and edges in `kept`
    /// always hold, and so do the `fixed` literals, which must outlive it.
    Trials(const GroundProgram& program, const SearchOptions& options, std::span<const GroundLiteral> fixed,
           const Requirements& waived, Requirements kept);

    [[nodiscard]] bool canBeMet(const Requirements& requirements) const;
    /// The requirements cannot be met. Returns some of them that cannot either, but can with any one less.
    [[nodiscard]] Conflict minimalConflict(Requirements requirements) const;
    /// The rules of the requirements that have a part in their conflict, ascending. They are few, if not always the
    /// fewest, and if that is too hard to tell they are all.
    [[nodiscard]] std::vector<std::uint32_t> rulesInvolved(const Requirements& requirements) const;

private:
    struct Narrowing {
        Requirements given;
        std::size_t mostToFind;
        bool gaveUp = false;
    };

    [[nodiscard]] Reading waivedExcept(const Requirements& requirements) const;
    Requirements takeNeeded(Requirements& requirements) const;
    Requirements narrow(Narrowing& narrowing, bool hasGrown, std::span<const Requirement* const> candidates) const;

    const GroundProgram& program_;
    const SearchOptions& options_;
    Reading reading_;
    Requirements kept_;
};

} // namespace dlpa::solver
