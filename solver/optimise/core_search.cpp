#include "solver/optimise/core_search.hpp"

#include "solver/optimise/cheap_cores.hpp"

namespace dlpa::solver {
namespace {

// The effort on cliques.
constexpr std::uint64_t ticksForEachCandidate = 20;
constexpr std::uint64_t spareCandidates = 2500;

std::vector<Literal> negated(std::vector<Literal> literals) {
    std::ranges::transform(literals, literals.begin(), [](Literal literal) { return ~literal; });
    return literals;
}

} // namespace

CoreSearch::CoreSearch(Engine& engine, const LinearSum& cost, Incumbent& incumbent)
    : engine_{engine}, incumbent_{incumbent}, softs_{engine, cost} {
    lowerStratum();
}

void CoreSearch::run(std::uint64_t effort) {
    const std::uint64_t lastTick = engine_.ticks() + effort;
    for (const Core& core : incumbent_.takeSharedCores()) {
        softs_.payFor(core);
    }
    incumbent_.raiseLowerBound(softs_.lowerBound());
    for (std::uint64_t overhead = 0; !isOver() && engine_.ticks() + overhead < lastTick; ++overhead) {
        if (incumbent_.exists()) {
            softs_.harden(incumbent_.upperBound());
        }
        std::exchange(soughtCliques_, true) ? searchOnce(lastTick) : payForCliques();
    }
}

void CoreSearch::payForCliques() {
    const std::vector<Literal> candidates = softs_.from(1);
    const std::uint64_t effort = ticksForEachCandidate * (candidates.size() + spareCandidates);
    for (const Core& core : findCliques(engine_, candidates, engine_.ticks() + effort)) {
        payFor(core);
    }
}

/// On a large and easy program, a model is mostly propagation, and propagation alone finds most cores. It then pays to
/// go through all strata before asking for one.
bool CoreSearch::areModelsDear() const {
    constexpr std::uint64_t variablesForEachConflict = 100;
    const std::uint64_t variables = engine_.trail().variableCount();
    return variables >= engine_.tuning().dearModel &&
           engine_.statistics().conflicts <= variables / variablesForEachConflict;
}

void CoreSearch::searchOnce(std::uint64_t lastTick) {
    const std::uint64_t start = engine_.ticks();
    const std::vector<Literal> candidates = softs_.from(stratum_);
    std::vector<Core> cores = sweepForCores(engine_, softs_, candidates);
    if (cores.empty() && areModelsDear() && (softs_.hasWaitingCounters() || softs_.heaviestBelow(stratum_) > 0)) {
        return takeInMore();
    }
    Outcome outcome = Outcome::Unsatisfiable;
    if (cores.empty()) {
        outcome = engine_.solve(negated(candidates), {.lastTick = lastTick});
        cores.assign(outcome == Outcome::Unsatisfiable ? 1 : 0, coreOf(engine_));
    }
    credit_ +=
        engine_.tuning().refinementShare * static_cast<double>(engine_.ticks() - start + engine_.tuning().leastEffort);
    if (outcome == Outcome::Satisfiable) {
        incumbent_.offerModel();
        incumbent_.raiseLowerBound(softs_.lowerBound());
        takeInMore();
    }
    for (Core& core : cores) {
        shrinkAndPayFor(std::move(core));
    }
}

void CoreSearch::payFor(const Core& core) {
    if (core.members.empty()) {
        hasEmptyCore_ = true;
        incumbent_.raiseLowerBound(incumbent_.exists() ? incumbent_.upperBound() : 0);
    } else if (softs_.payFor(core)) {
        incumbent_.shareCore(core);
        incumbent_.raiseLowerBound(softs_.lowerBound());
    }
}

void CoreSearch::shrinkAndPayFor(Core core) {
    if (!isOver()) {
        trim(core);
        minimise(core);
        payFor(core);
    }
}

/// Solving again in another order often gives a smaller core, and takes little more than propagation.
void CoreSearch::trim(Core& core) {
    for (std::size_t before = core.members.size() + 1; core.members.size() > 2 && core.members.size() < before;) {
        before = core.members.size();
        if (engine_.solve(negated(core.members), {engine_.tuning().coreTrimming}) == Outcome::Unsatisfiable) {
            core = coreOf(engine_);
        }
    }
}

/// Tries to do without each member, the lightest first, since that sets what the core is worth.
void CoreSearch::minimise(Core& core) {
    if (core.members.size() <= 2 || credit_ <= 0) {
        return;
    }
    std::vector<Literal> untried = core.members;
    std::ranges::stable_sort(untried, std::greater{}, [&](Literal member) { return softs_.weightOf(member); });
    std::vector<Literal> needed;
    while (!untried.empty() && credit_ > 0) {
        const Literal member = untried.back();
        untried.pop_back();
        std::vector<Literal> others = untried;
        others.insert(others.end(), needed.begin(), needed.end());
        credit_ -= static_cast<double>(others.size());
        if (tryOut(negated(std::move(others))) != Outcome::Unsatisfiable) {
            needed.push_back(member);
            continue;
        }
        core = coreOf(engine_);
        std::ranges::sort(core.members);
        const auto isGone = [&](Literal other) { return !std::ranges::binary_search(core.members, other); };
        std::erase_if(untried, isGone);
        std::erase_if(needed, isGone);
    }
}

/// An output that cannot be false even on its own is paid for at once, which makes its counter wait again.
void CoreSearch::extendCounters() {
    while (softs_.hasWaitingCounters() && !isOver()) {
        const Literal output = softs_.extendCounter();
        if (credit_ > 0 && tryOut(std::array{~output}) == Outcome::Unsatisfiable) {
            payFor(coreOf(engine_));
        }
    }
}

Outcome CoreSearch::tryOut(std::span<const Literal> assumptions) {
    const std::uint64_t start = engine_.ticks();
    const Outcome outcome = engine_.solve(assumptions, {engine_.tuning().coreTrimming});
    if (outcome == Outcome::Satisfiable) {
        incumbent_.offerModel();
    }
    credit_ -= static_cast<double>(engine_.ticks() - start + 1);
    return outcome;
}

void CoreSearch::excludeDearer() {
    assert(softs_.lowerBound() == incumbent_.upperBound());
    while (softs_.hasWaitingCounters()) {
        softs_.extendCounter();
    }
    softs_.harden(incumbent_.upperBound());
}

/// Takes in the heaviest soft literals that are left out, down to half their weight.
void CoreSearch::lowerStratum() {
    stratum_ = softs_.heaviestBelow(stratum_) / 2 + 1;
}

} // namespace dlpa::solver
