#pragma once

#include "common/program/increment.hpp"
#include "solver/task/answer.hpp"

namespace dlpa::solver {

struct Engines;
class Problem;
enum class Call : std::uint8_t;

/// Solves a ground program again and again while it grows, and keeps what it has learnt.
///
/// Each call answers as if the program had been given at once. All that its options say ends with it. One engine lasts
/// as long as there is one thread, the search options stay the same, and new rules derive only new atoms, and externals
/// without closing a loop. Otherwise the
/// program is translated again, and the good learnt clauses on atoms are handed on, unless an old atom that was not
/// external has got a rule.
class Session {
public:
    /// The program must outlive it, and may grow only between calls.
    explicit Session(const GroundProgram& program);
    Session(const Session&) = delete;
    Session& operator=(const Session&) = delete;
    ~Session();

    /// Under weak constraints only the optimal answer sets count. After a stop or an exception, the session goes on.
    /// It does not explain why a closed step has no answer set, since most are not meant to have one.
    Summary solve(const Options& options, AnswerListener& listener) &;
    /// The last call, which is quicker for keeping nothing.
    Summary solve(const Options& options, AnswerListener& listener) &&;
    /// A call with these options, whose assumptions are one literal each, has found no answer set. Returns the
    /// positions of assumptions that cannot hold together, and of all if it is stopped.
    [[nodiscard]] std::vector<std::size_t> core(Options options);

    // Of the program as the last call saw it, whatever its externals are.
    /// Whether the literal is known to hold in every answer set.
    [[nodiscard]] bool knows(GroundLiteral literal) const;
    [[nodiscard]] bool knowsThereIsNoAnswer() const;
    [[nodiscard]] ClauseCounts clauseCounts() const;

private:
    [[nodiscard]] Problem* firstProblem() const;
    Summary run(const Options& options, AnswerListener& listener, Call call);
    void dropUnfitEngines(const Options& options);

    const GroundProgram& program_;
    std::unique_ptr<Engines> engines_;
    // Of the call before.
    Increment pending_;
    SearchOptions search_;
    bool ranInTeam_ = false;
};

/// A session of one call.
inline Summary solve(const GroundProgram& program, const Options& options, AnswerListener& listener) {
    return Session{program}.solve(options, listener);
}

} // namespace dlpa::solver
