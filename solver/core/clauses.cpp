#include "solver/core/clauses.hpp"

#include "common/containers/hash_index.hpp"

#include <algorithm>
#include <utility>

namespace dlpa::solver {
namespace {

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

/// Clauses of low glue tend to be needed again, so they may lie idle for longer.
ClauseStatus Clauses::statusFor(std::uint32_t glue, ClauseStatus::Stage stage) const {
    std::uint8_t lives = glue <= tuning_->secondTier ? 2 : 0;
    lives = glue <= tuning_->firstTier ? 30 : lives;
    return {static_cast<std::uint16_t>(std::min<std::uint32_t>(glue, std::numeric_limits<std::uint16_t>::max())), lives,
            stage};
}

void Clauses::resize(std::size_t variables) {
    if (!sharesImplications_) {
        implications_->resize(variables * 2);
    }
    watches_.resize(variables * 2);
}

void Clauses::clear(const Trail& trail) {
    assert(trail.level() == 0);
    const std::uint64_t ticks = ticks_;
    *this = Clauses{*tuning_};
    ticks_ = ticks;
    resize(trail.variableCount());
    binaryHead_ = longHead_ = sweptRoot_ = trail.size();
}

Reason Clauses::add(std::span<const Literal> literals, std::uint32_t glue, ClauseStatus::Stage stage) {
    assert(literals.size() >= 2);
    assert(literals[0].id() != literals[1].id());
    size_ += glue == 0 ? literals.size() : 0;
    if (literals.size() == 2 && glue == 0 && !sharesImplications_) {
        implications_->push(~literals[0], literals[1]);
        implications_->push(~literals[1], literals[0]);
        return Reason::binary(~literals[1]);
    }
    const ClauseId clause = arena_.add(literals, statusFor(glue, stage));
    watch(clause);
    return reasonFrom(clause);
}

void Clauses::watch(ClauseId clause) {
    const std::span<const Literal> literals = arena_.literals(clause);
    watches_.push(literals[0], {clause, literals[1]});
    watches_.push(literals[1], {clause, literals[0]});
    if (!firstLearnt_ && status(clause).learnt()) {
        firstLearnt_ = clause;
    }
}

bool Clauses::propagate(Trail& trail) {
    assert(longHead_ <= binaryHead_ && binaryHead_ <= trail.size());
    const WatchLists<Literal>& binaries = *implications_;
    while (longHead_ < trail.size()) {
        // Binary clauses go first: they are cheap, and they give the shortest reasons.
        for (; binaryHead_ < trail.size(); ++binaryHead_) {
            const Literal cause = trail[binaryHead_];
            const std::span<const Literal> implications = binaries[cause];
            prefetchAddress(watches_.of(~cause).data());
            ticks_ += 1 + implications.size() / 8;
            for (const Literal implied : implications) {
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
    const auto resumed = literals.begin() + arena_.searchPosition(clause);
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
    arena_.setSearchPosition(clause, static_cast<std::uint32_t>(found - literals.begin()));
    std::swap(literals[1], *found);
    watches_.push(literals[1], {clause, literals[0]});
    return true;
}

bool Clauses::propagateLong(Literal falsified, Trail& trail) {
    const std::span<Watch> watches = watches_.of(falsified);
    std::uint64_t ticks = 1 + watches.size() / 8;
    auto kept = watches.begin();
    auto next = watches.begin();
    bool consistent = true;
    for (const auto end = watches.end(); next != end && consistent; ++next) {
        if (trail.isTrue(next->blocker)) [[likely]] {
            *kept++ = *next;
            continue;
        }
        ++ticks;
        const ClauseId clause = next->clause;
        const std::span<Literal> literals = arena_.literals(clause);
        assert(literals[0] == falsified || literals[1] == falsified);
        const Literal other = Literal::fromIndex(literals[0].index() ^ literals[1].index() ^ falsified.index());
        if (trail.isTrue(other)) {
            *kept++ = {clause, other};
            continue;
        }
        literals[0] = other;
        literals[1] = falsified;
        if (!moveWatch(clause, literals, trail)) {
            *kept++ = {clause, other};
            assert(std::ranges::all_of(literals.subspan(1), [&](Literal literal) { return trail.isFalse(literal); }));
            consistent = trail.imply(other, reasonFrom(clause));
        }
    }
    if (kept != next) {
        watches_.truncate(falsified, std::copy(next, watches.end(), kept) - watches.begin());
    }
    ticks_ += ticks;
    return consistent;
}

void Clauses::undo(std::uint32_t trailSize) {
    binaryHead_ = std::min(binaryHead_, trailSize);
    longHead_ = std::min(longHead_, trailSize);
}

void Clauses::setStage(ClauseId clause, ClauseStatus::Stage stage) {
    ClauseStatus changed = status(clause);
    changed.stage = stage;
    arena_.setStatus(clause, changed);
}

void Clauses::noteUse(ClauseId clause, std::uint32_t glue) {
    const ClauseStatus before = status(clause);
    assert(before.learnt() && glue > 0);
    ClauseStatus used = statusFor(std::min<std::uint32_t>(glue, before.glue), before.stage);
    used.lives = std::max<std::uint8_t>(used.lives, 1);
    arena_.setStatus(clause, used);
}

void Clauses::reduce(Trail& trail) {
    std::vector<ClauseId> idle;
    forEachLearnt([&](ClauseId clause) {
        if (ClauseStatus aged = status(clause); aged.lives > 0) {
            --aged.lives;
            arena_.setStatus(clause, aged);
        } else if (literals(clause).size() > 2 && !isReason(arena_, clause, trail)) {
            idle.push_back(clause);
        }
    });
    std::ranges::stable_sort(idle, std::greater{}, [&](ClauseId clause) {
        return std::pair{status(clause).glue, literals(clause).size()};
    });
    const auto count = static_cast<std::size_t>(static_cast<double>(idle.size()) * tuning_->reductionShare);
    for (const ClauseId clause : std::span{idle}.first(count)) {
        setStage(clause, ClauseStatus::Stage::Removed);
    }
    collect(trail);
}

void Clauses::unwatchFrom(ClauseId first) {
    std::vector<Literal> watched;
    for (ClauseId clause = first; clause != arena_.end(); clause = arena_.after(clause)) {
        watched.insert(watched.end(), literals(clause).begin(), literals(clause).begin() + 2);
    }
    std::vector<bool> done(watches_.size());
    for (const Literal literal : watched) {
        if (!done[literal.index()]) {
            done[literal.index()] = true;
            watches_.eraseIf(literal, [&](Watch watch) { return watch.clause >= first; });
        }
    }
}

void Clauses::collect(Trail& trail) {
    // The problem's own clauses can be far more than the learnt ones, so they are left alone most of the time.
    const bool sweep = trail.endOf(0) > sweptRoot_ && ticks_ >= nextSweep_;
    if (sweep) {
        sweptRoot_ = trail.endOf(0);
        nextSweep_ = ticks_ + 20 * size_;
    }
    ClauseId place = sweep ? ClauseId{} : firstLearnt_.value_or(arena_.end());
    unwatchFrom(place);
    firstLearnt_.reset();
    for (ClauseId next = place; next != arena_.end();) {
        const ClauseId clause = std::exchange(next, arena_.after(next));
        const std::span<Literal> literals = arena_.literals(clause);
        if (status(clause).removed() ||
            std::ranges::any_of(literals, [&](Literal literal) { return trail.isTrueAtRoot(literal); })) {
            continue;
        }
        if (isReason(arena_, clause, trail)) {
            trail.replaceReason(literals.front(), reasonFrom(place));
        }
        const auto end = std::remove_if(literals.begin() + 2, literals.end(),
                                        [&](Literal literal) { return trail.isTrueAtRoot(~literal); });
        arena_.moveTo(place, {literals.begin(), end}, status(clause));
        watch(place);
        place = arena_.after(place);
    }
    arena_.truncate(place);
}

} // namespace dlpa::solver
