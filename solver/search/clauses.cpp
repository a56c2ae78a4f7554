#include "solver/search/clauses.hpp"

#include <algorithm>
#include <utility>

namespace dlpa::solver {
namespace {

/// Clauses of low glue tend to be needed again, so they may lie idle for longer.
std::uint8_t livesFor(std::uint32_t glue) {
    if (glue <= 2) {
        return 30;
    }
    return glue <= 6 ? 2 : 0;
}

ClauseStatus statusFor(std::uint32_t glue) {
    return {static_cast<std::uint16_t>(std::min<std::uint32_t>(glue, std::numeric_limits<std::uint16_t>::max())),
            livesFor(glue), false};
}

Reason reasonFrom(ClauseId clause) {
    return {Reason::Kind::Clause, 0, clause.index()};
}

/// A clause that implies a literal has it in front.
bool isReason(const ClauseArena& arena, ClauseId clause, const Trail& trail) {
    const Literal first = arena.literals(clause).front();
    return trail.isTrue(first) && trail.reasonOf(first).kind == Reason::Kind::Clause &&
           trail.reasonOf(first).data == clause.index();
}

} // namespace

void Clauses::addVariable() {
    implications_.resize(implications_.size() + 2);
    watches_.resize(watches_.size() + 2);
}

Reason Clauses::add(std::span<const Literal> literals, std::uint32_t glue) {
    assert(literals.size() >= 2);
    if (literals.size() == 2) {
        implications_[~literals[0]].push_back(literals[1]);
        implications_[~literals[1]].push_back(literals[0]);
        return Reason::binary(~literals[1]);
    }
    const ClauseId clause = arena_.add(literals, statusFor(glue));
    watch(clause);
    return reasonFrom(clause);
}

void Clauses::watch(ClauseId clause) {
    const std::span<const Literal> literals = arena_.literals(clause);
    watches_[literals[0]].push_back({clause, literals[1]});
    watches_[literals[1]].push_back({clause, literals[0]});
}

bool Clauses::propagate(Trail& trail) {
    while (longHead_ < trail.size()) {
        // Binary clauses go first: they are cheap, and they give the shortest reasons.
        for (; binaryHead_ < trail.size(); ++binaryHead_) {
            const Literal cause = trail[binaryHead_];
            for (const Literal implied : implications_[cause]) {
                if (!trail.isTrue(implied) && !trail.imply(implied, Reason::binary(cause))) {
                    return false;
                }
            }
        }
        if (!propagateLong(~trail[longHead_++], trail)) {
            return false;
        }
    }
    return true;
}

inline bool Clauses::moveWatch(ClauseId clause, std::span<Literal> literals, const Trail& trail) {
    const auto notFalse = [&](Literal literal) { return !trail.isFalse(literal); };
    const auto resumed = literals.begin() + arena_.huntPosition(clause);
    auto found = resumed;
    while (found != literals.end() && !notFalse(*found)) {
        ++found;
    }
    if (found == literals.end()) {
        for (found = literals.begin() + 2; found != resumed && !notFalse(*found);) {
            ++found;
        }
        if (found == resumed) {
            return false;
        }
    }
    arena_.setHuntPosition(clause, static_cast<std::uint32_t>(found - literals.begin()));
    std::swap(literals[1], *found);
    watches_[literals[1]].push_back({clause, literals[0]});
    return true;
}

bool Clauses::propagateLong(Literal falsified, Trail& trail) {
    std::vector<Watch>& watches = watches_[falsified];
    auto kept = watches.begin();
    auto next = watches.begin();
    bool consistent = true;
    for (const auto end = watches.end(); next != end && consistent; ++next) {
        if (trail.isTrue(next->blocker)) {
            *kept++ = *next;
            continue;
        }
        const ClauseId clause = next->clause;
        const std::span<Literal> literals = arena_.literals(clause);
        const Literal other = Literal::fromIndex(literals[0].index() ^ literals[1].index() ^ falsified.index());
        if (trail.isTrue(other)) {
            *kept++ = {clause, other};
            continue;
        }
        literals[0] = other;
        literals[1] = falsified;
        if (!moveWatch(clause, literals, trail)) {
            *kept++ = {clause, other};
            consistent = trail.imply(other, reasonFrom(clause));
        }
    }
    watches.erase(kept, next);
    return consistent;
}

void Clauses::undo(std::uint32_t trailSize) {
    binaryHead_ = std::min(binaryHead_, trailSize);
    longHead_ = std::min(longHead_, trailSize);
}

void Clauses::noteUse(ClauseId clause, std::uint32_t glue) {
    ClauseStatus status = statusFor(std::clamp(glue, 1U, this->glue(clause)));
    status.lives = std::max<std::uint8_t>(status.lives, 1);
    arena_.setStatus(clause, status);
}

void Clauses::reduce(Trail& trail) {
    std::vector<ClauseId> idle;
    for (ClauseId clause; clause != arena_.end(); clause = arena_.after(clause)) {
        ClauseStatus status = arena_.status(clause);
        if (status.learnt() && status.lives > 0) {
            --status.lives;
            arena_.setStatus(clause, status);
        } else if (status.learnt() && !isReason(arena_, clause, trail)) {
            idle.push_back(clause);
        }
    }
    std::ranges::stable_sort(idle, std::greater{}, [&](ClauseId clause) {
        return std::pair{glue(clause), literals(clause).size()};
    });
    for (const ClauseId clause : std::span{idle}.first(idle.size() * 3 / 4)) {
        arena_.setStatus(clause, {.removed = true});
    }
    collect(trail);
}

void Clauses::collect(Trail& trail) {
    ClauseArena old = std::exchange(arena_, {});
    arena_.reserveLike(old);
    for (std::vector<Watch>& watches : watches_) {
        watches.clear();
    }
    for (ClauseId clause; clause != old.end(); clause = old.after(clause)) {
        const std::span<Literal> literals = old.literals(clause);
        if (old.status(clause).removed ||
            std::ranges::any_of(literals, [&](Literal literal) { return trail.isTrueAtRoot(literal); })) {
            continue;
        }
        // The watched literals stay, and one more, so that the clause stays a long one.
        const auto end = std::remove_if(literals.begin() + 3, literals.end(),
                                        [&](Literal literal) { return trail.isTrueAtRoot(~literal); });
        const ClauseId moved = arena_.add({literals.begin(), end}, old.status(clause));
        watch(moved);
        if (isReason(old, clause, trail)) {
            trail.replaceReason(literals.front(), reasonFrom(moved));
        }
    }
}

} // namespace dlpa::solver
