// Finds what an atom implies whichever of its rules derives it (Lynce and Marques-Silva's clause probing, ICTAI 2003).
//
// It takes the atoms bottom up, so what it has found serves for the next. In a planning problem that proves, time by
// time, that a thing is in only one place: the invariants which encodings leave unsaid (Rintanen, ECAI 2008), and which
// search would have to learn pair by pair.
#pragma once

#include "solver/translate/translation.hpp"

namespace dlpa::solver {

/// It spends a share of the effort of search, adds binary clauses that follow from the program, and leaves the engine
/// at the root level.
class InvariantSearch {
public:
    /// Goes on where it has stopped, and takes elimination back if that is in its way.
    /// Returns whether it has more to do that looks worth while.
    bool resume(const GroundProgram& program, const Translation& translation, Engine& engine);
    /// For a step that has just been translated. Unless it is behind, it goes on while nothing of that is eliminated.
    void keepUp(const GroundProgram& program, const Translation& translation, Engine& engine);

private:
    [[nodiscard]] bool isPromising(const Engine& engine) const;
    void enqueue(const GroundProgram& program, const Increment& increment);
    void examineWaiting(const GroundProgram& program, const Translation& translation, Engine& engine);

    Increment unlisted_;
    std::vector<AtomId> waiting_; ///< with several rules, each after those that it depends on
    Lists<std::uint32_t> rules_;  ///< of each of those
    std::size_t next_ = 0;
    std::uint64_t clauses_ = 0;
    std::uint64_t exclusions_ = 0; ///< the clauses that keep two of those atoms apart
    std::uint64_t spent_ = 0;      ///< in ticks
};

} // namespace dlpa::solver
