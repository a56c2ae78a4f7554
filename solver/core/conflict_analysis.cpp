#include "solver/core/conflict_analysis.hpp"

#include <algorithm>
#include <utility>

namespace dlpa::solver {

void ConflictAnalysis::noteUse(Reason reason) {
    if (reason.kind != Reason::Kind::Clause) {
        return;
    }
    Clauses& clauses = propagation_.clauses();
    const ClauseId clause{reason.data};
    if (const ClauseStatus status = clauses.status(clause); status.learnt()) {
        const bool isKeptAnyway = status.glue <= propagation_.tuning().firstTier;
        clauses.noteUse(clause, isKeptAnyway ? status.glue : glueOf(clauses.literals(clause)));
    }
}

void ConflictAnalysis::causesOf(Conflict conflict, std::vector<Literal>& causes) {
    causes.assign(1, ~conflict.literal);
    propagation_.appendCauses(conflict.literal, conflict.reason, causes);
    noteUse(conflict.reason);
}

std::uint32_t ConflictAnalysis::glueOf(std::span<const Literal> literals) {
    levels_.resize(std::max<std::size_t>(levels_.size(), std::max(trail_.level(), assumedLevels_) + 1));
    const std::uint64_t stamp = ++stamp_;
    std::uint32_t count = 0;
    for (const Literal literal : literals) {
        count +=
            std::exchange(levels_[std::max(trail_.levelOf(literal), assumedLevels_)].stamp, stamp) == stamp ? 0 : 1;
    }
    return std::max(count, 2U) - 1;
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
    assert(std::ranges::all_of(causes, [&](Literal cause) { return trail_.isTrue(cause); }));
    clearMarks();
    clause.resize(1);
    pending_.assign(causes.begin(), causes.end());
    const Level current = trail_.level();
    std::uint32_t unresolved = 0; // marked literals of the current level
    for (std::uint32_t position = trail_.size();;) {
        for (const Literal cause : pending_) {
            if (marks_[cause.id()] != Mark::None || trail_.levelOf(cause) == 0) {
                continue;
            }
            setMark(cause, Mark::Seen);
            if (trail_.levelOf(cause) == current) {
                ++unresolved;
            } else {
                clause.push_back(~cause);
            }
        }
        assert(unresolved > 0);
        while (marks_[trail_[--position].id()] == Mark::None) {
        }
        const Literal latest = trail_[position];
        if (--unresolved == 0) {
            clause.front() = ~latest;
            break;
        }
        pending_.clear();
        assert(trail_.levelOf(latest) == current && trail_.reasonOf(latest).kind != Reason::Kind::Decision);
        propagation_.appendCauses(latest, trail_.reasonOf(latest), pending_);
        noteUse(trail_.reasonOf(latest));
    }
    involved_ = marked_;
    minimise(clause);
    shrink(clause);
    assert(std::ranges::all_of(clause.begin() + 1, clause.end(), [&](Literal literal) {
        return trail_.isFalse(literal) && trail_.levelOf(literal) < current;
    }));
}

void ConflictAnalysis::involveReasons(std::span<const Literal> clause) {
    clearMarks();
    for (const Variable variable : involved_) {
        setMark(Literal{variable}, Mark::Seen);
    }
    pending_.clear();
    for (const Literal literal : clause) {
        if (trail_.reasonOf(literal).kind != Reason::Kind::Propagator) {
            propagation_.appendCauses(~literal, trail_.reasonOf(literal), pending_);
        }
    }
    for (const Literal cause : pending_) {
        if (marks_[cause.id()] == Mark::None && trail_.levelOf(cause) > 0) {
            setMark(cause, Mark::Seen);
        }
    }
    if (marked_.size() < 3 * involved_.size()) {
        involved_ = marked_;
    }
}

void ConflictAnalysis::countLevels(std::span<const Literal> clause) {
    levels_.resize(std::max<std::size_t>(levels_.size(), trail_.level() + 1));
    ++stamp_;
    for (const Literal literal : clause) {
        LevelUse& use = levels_[trail_.levelOf(literal)];
        const std::uint32_t position = trail_.positionOf(literal);
        use = use.stamp == stamp_ ? LevelUse{stamp_, use.count + 1, std::min(use.earliest, position)}
                                  : LevelUse{stamp_, 1, position};
    }
}

void ConflictAnalysis::minimise(std::vector<Literal>& clause) {
    countLevels(clause);
    clause.erase(
        std::remove_if(clause.begin() + 1, clause.end(), [&](Literal literal) { return isRedundant(~literal); }),
        clause.end());
}

/// Whether the other literals of the clause imply this one, through any number of reasons.
bool ConflictAnalysis::isRedundant(Literal literal) {
    const auto expand = [&](Literal goal) {
        const Reason reason = trail_.reasonOf(goal);
        // Without an earlier literal of its level in the clause, it would lead back to that level's decision.
        const LevelUse& use = levels_[trail_.levelOf(goal)];
        if (reason.kind == Reason::Kind::Decision || use.stamp != stamp_ || use.earliest >= trail_.positionOf(goal)) {
            return false;
        }
        goals_.push_back({goal, pending_.size()});
        propagation_.appendCauses(goal, reason, pending_);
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
        if (const Mark mark = marks_[cause.id()]; mark != Mark::None) {
            redundant = mark != Mark::Needed;
        } else if (trail_.levelOf(cause) > 0) {
            redundant = expand(cause);
        }
    }
    for (std::size_t depth = 1; depth < goals_.size(); ++depth) {
        setMark(goals_[depth].literal, redundant ? Mark::Redundant : Mark::Needed);
    }
    return redundant;
}

/// Replaces the literals of a level by one that implies them all, where that takes no new literal of another level.
void ConflictAnalysis::shrink(std::vector<Literal>& clause) {
    std::sort(clause.begin() + 1, clause.end(),
              [&](Literal left, Literal right) { return trail_.positionOf(left) > trail_.positionOf(right); });
    auto kept = clause.begin() + 1;
    for (auto first = kept; first != clause.end();) {
        const Level level = trail_.levelOf(*first);
        const auto last =
            std::find_if(first, clause.end(), [&](Literal literal) { return trail_.levelOf(literal) != level; });
        if (const std::optional<Literal> cause = last - first > 1 ? commonCause({first, last}) : std::nullopt) {
            if (marks_[cause->id()] != Mark::Seen) {
                involved_.push_back(cause->id());
            }
            *kept++ = ~*cause;
        } else {
            kept = kept == first ? last : std::copy(first, last, kept);
        }
        first = last;
    }
    clause.erase(kept, clause.end());
}

/// The block holds false literals of one level, the latest first.
std::optional<Literal> ConflictAnalysis::commonCause(std::span<const Literal> block) {
    const Level level = trail_.levelOf(block.front());
    assert(trail_.levelOf(block.back()) == level);
    frontier_.reset(trail_.endOf(level - 1), trail_.positionOf(block.front()) + 1);
    for (const Literal literal : block) {
        frontier_.insert(trail_.positionOf(literal));
    }
    for (;;) {
        const Literal literal = trail_[frontier_.takeLast()];
        if (frontier_.empty()) {
            return literal;
        }
        const Reason reason = trail_.reasonOf(literal);
        if (reason.kind == Reason::Kind::Decision) {
            return std::nullopt;
        }
        causes_.clear();
        propagation_.appendCauses(literal, reason, causes_);
        for (const Literal cause : causes_) {
            const Mark mark = marks_[cause.id()];
            if (trail_.levelOf(cause) == level) {
                frontier_.insert(trail_.positionOf(cause));
            } else if (trail_.levelOf(cause) > 0 && (mark == Mark::None ? !isRedundant(cause) : mark == Mark::Needed)) {
                return std::nullopt;
            }
        }
    }
}

void ConflictAnalysis::appendDecisions(std::span<const Literal> literals, std::vector<Literal>& decisions) {
    assert(std::ranges::all_of(literals, [&](Literal literal) { return trail_.isTrue(literal); }));
    clearMarks();
    for (pending_.assign(literals.begin(), literals.end()); !pending_.empty();) {
        const Literal cause = pending_.back();
        pending_.pop_back();
        if (marks_[cause.id()] == Mark::None && trail_.levelOf(cause) > 0) {
            setMark(cause, Mark::Seen);
            if (trail_.reasonOf(cause).kind == Reason::Kind::Decision) {
                decisions.push_back(cause);
            }
            propagation_.appendCauses(cause, trail_.reasonOf(cause), pending_);
        }
    }
    propagation_.charge(marked_.size());
}

} // namespace dlpa::solver
