#include "solver/search/conflict_analysis.hpp"

#include <algorithm>
#include <utility>

namespace dlpa::solver {

void ConflictAnalysis::appendCauses(Literal implied, Reason reason, std::vector<Literal>& causes) const {
    [[maybe_unused]] const std::size_t first = causes.size();
    switch (reason.kind) {
    case Reason::Kind::Decision: break;
    case Reason::Kind::Binary: causes.push_back(Literal::fromIndex(reason.data)); break;
    case Reason::Kind::Clause:
        for (const Literal literal : clauses_.literals(ClauseId{reason.data}).subspan(1)) {
            causes.push_back(~literal);
        }
        break;
    case Reason::Kind::Propagator:
        propagators_[reason.propagator]->explain(trail_, implied, reason.data, causes);
        break;
    }
    assert(std::ranges::all_of(std::span{causes}.subspan(first),
                               [&](Literal cause) { return trail_.precedes(cause, implied); }));
}

void ConflictAnalysis::noteUse(Reason reason) {
    if (const ClauseId clause{reason.data}; reason.kind == Reason::Kind::Clause && clauses_.glue(clause) > 0) {
        clauses_.noteUse(clause, clauses_.glue(clause) <= 2 ? 2 : glueOf(clauses_.literals(clause)));
    }
}

void ConflictAnalysis::causesOf(Conflict conflict, std::vector<Literal>& causes) {
    causes.assign(1, ~conflict.literal);
    appendCauses(conflict.literal, conflict.reason, causes);
    noteUse(conflict.reason);
}

std::uint32_t ConflictAnalysis::glueOf(std::span<const Literal> literals) {
    levelStamps_.resize(std::max<std::size_t>(levelStamps_.size(), trail_.level() + 1));
    ++stamp_;
    std::uint32_t glue = 0;
    for (const Literal literal : literals) {
        glue += std::exchange(levelStamps_[trail_.levelOf(literal)], stamp_) == stamp_ ? 0 : 1;
    }
    return glue;
}

void ConflictAnalysis::setMark(Literal literal, Mark mark) {
    marks_[literal.id()] = mark;
    marked_.push_back(literal.id());
}

void ConflictAnalysis::clearMarks() {
    for (const Variable variable : marked_) {
        marks_[variable] = Mark::None;
    }
    marked_.clear();
    marks_.resize(trail_.variableCount());
}

void ConflictAnalysis::learn(std::span<const Literal> causes, std::vector<Literal>& clause) {
    clearMarks();
    clause.resize(1);
    pending_.assign(causes.begin(), causes.end());
    std::uint32_t unresolved = 0; // marked literals of the current level
    for (std::uint32_t position = trail_.size();;) {
        for (const Literal cause : pending_) {
            if (marks_[cause.id()] != Mark::None || trail_.levelOf(cause) == 0) {
                continue;
            }
            setMark(cause, Mark::Seen);
            order_.bump(cause.id());
            if (trail_.levelOf(cause) == trail_.level()) {
                ++unresolved;
            } else {
                clause.push_back(~cause);
            }
        }
        while (marks_[trail_[--position].id()] == Mark::None) {
        }
        const Literal latest = trail_[position];
        if (--unresolved == 0) {
            clause.front() = ~latest;
            break;
        }
        pending_.clear();
        appendCauses(latest, trail_.reasonOf(latest), pending_);
        noteUse(trail_.reasonOf(latest));
    }
    minimise(clause);
}

void ConflictAnalysis::minimise(std::vector<Literal>& clause) {
    glueOf(clause);
    clause.erase(
        std::remove_if(clause.begin() + 1, clause.end(), [&](Literal literal) { return isRedundant(~literal); }),
        clause.end());
}

/// Whether the other literals of the clause imply this one, through any number of reasons.
bool ConflictAnalysis::isRedundant(Literal literal) {
    const auto expand = [&](Literal goal) {
        const Reason reason = trail_.reasonOf(goal);
        // A literal of a level that the clause does not touch would lead back to that level's decision.
        if (reason.kind == Reason::Kind::Decision || levelStamps_[trail_.levelOf(goal)] != stamp_) {
            return false;
        }
        goals_.push_back({goal, pending_.size()});
        appendCauses(goal, reason, pending_);
        return true;
    };
    goals_.clear();
    pending_.clear();
    bool redundant = expand(literal);
    while (redundant && !pending_.empty()) {
        if (pending_.size() == goals_.back().firstCause) {
            setMark(goals_.back().literal, Mark::Redundant);
            goals_.pop_back();
            continue;
        }
        const Literal cause = pending_.back();
        pending_.pop_back();
        const Mark mark = trail_.levelOf(cause) == 0 ? Mark::Redundant : marks_[cause.id()];
        redundant = mark == Mark::None ? expand(cause) : mark != Mark::Needed;
    }
    for (std::size_t depth = 1; depth < goals_.size(); ++depth) {
        setMark(goals_[depth].literal, redundant ? Mark::Redundant : Mark::Needed);
    }
    return redundant;
}

void ConflictAnalysis::findCore(Literal assumption, std::vector<Literal>& core) {
    clearMarks();
    core.assign(1, assumption);
    for (pending_.assign(1, ~assumption); !pending_.empty();) {
        const Literal cause = pending_.back();
        pending_.pop_back();
        if (marks_[cause.id()] == Mark::None && trail_.levelOf(cause) > 0) {
            setMark(cause, Mark::Seen);
            if (trail_.reasonOf(cause).kind == Reason::Kind::Decision) {
                core.push_back(cause);
            }
            appendCauses(cause, trail_.reasonOf(cause), pending_);
        }
    }
}

} // namespace dlpa::solver
