#include "solver/explain/core_shrinker.hpp"

namespace dlpa::solver {
namespace {

constexpr std::uint64_t conflictsToDropOne = 200;
constexpr std::uint64_t ticksToShrink = 50'000'000;
/// Ticks leave out much of what a step costs for each member of a large core.
constexpr std::uint64_t assumptionsToShrink = 1'000'000;
constexpr std::uint64_t assumptionsForEachMember = 64;
constexpr std::size_t fewestToSweep = 16;
/// A sweep ends once it has made this many assignments for each variable.
constexpr std::uint64_t effortOfSweep = 100;

class CoreShrinker {
public:
    CoreShrinker(Engine& engine, const Lists<Literal>& clauses, std::span<const Literal> selectorOf)
        : engine_{engine}, trail_{engine.trail()}, clauses_{clauses},
          selectorOf_{selectorOf}, core_{{}, {engine.core().begin(), engine.core().end()}} {}

    ShrunkCore run() && {
        const std::uint64_t limit = engine_.ticks() + ticksToShrink;
        const std::uint64_t mostAssumed = assumptionsToShrink + assumptionsForEachMember * core_.doubted.size();
        while (!core_.doubted.empty() && engine_.ticks() < limit && assumed_ < mostAssumed) {
            const Literal dropped = core_.doubted.back();
            core_.doubted.pop_back();
            std::vector<Literal> others = core_.needed;
            others.insert(others.end(), unclear_.begin(), unclear_.end());
            others.insert(others.end(), core_.doubted.begin(), core_.doubted.end());
            assumed_ += others.size();
            const Outcome outcome = engine_.solve(others, {conflictsToDropOne});
            if (outcome == Outcome::Unsatisfiable) {
                keepOnly({engine_.core().begin(), engine_.core().end()});
            } else if (outcome == Outcome::Unknown) {
                unclear_.push_back(dropped);
            } else {
                core_.needed.push_back(dropped);
                sweepFromModel(size32(others));
            }
        }
        core_.doubted.insert(core_.doubted.end(), unclear_.begin(), unclear_.end());
        return std::move(core_);
    }

private:
    enum class Role : std::uint8_t { Unrelated, Constrained, Member, Needed };

    void keepOnly(std::vector<Literal> kept) {
        std::ranges::sort(kept);
        std::erase_if(core_.doubted, [&](Literal member) { return !std::ranges::binary_search(kept, member); });
    }

    /// What each variable has to do with the members in doubt, and with the one that the model does without.
    void assignRoles() {
        roles_.assign(trail_.variableCount(), Role::Unrelated);
        std::ranges::for_each(core_.doubted, [&](Literal member) { roles_[member.id()] = Role::Member; });
        roles_[core_.needed.back().id()] = Role::Member;
        for (std::size_t clause = 0; clause < clauses_.size(); ++clause) {
            if (roles_[selectorOf_[clause].id()] == Role::Member) {
                std::ranges::for_each(clauses_[clause],
                                      [&](Literal literal) { roles_[literal.id()] = Role::Constrained; });
            }
        }
    }

    /// First it keeps all that the members do not mention, which is the quickest. Then only the decisions.
    void sweepFromModel(Level assumedLevels) {
        if (core_.doubted.size() < fewestToSweep) {
            return;
        }
        assignRoles();
        const std::span<const Literal> decided = trail_.decisions().subspan(assumedLevels);
        std::vector<Literal> choices;
        std::ranges::copy_if(decided, std::back_inserter(choices),
                             [&](Literal literal) { return roles_[literal.id()] != Role::Member; });
        std::vector<Literal> unrelated = choices;
        std::ranges::copy_if(trail_.from(0), std::back_inserter(unrelated),
                             [&](Literal literal) { return roles_[literal.id()] == Role::Unrelated; });
        sweep(unrelated);
        sweep(choices);
    }

    void sweep(std::span<const Literal> kept) {
        effortLeft_ = effortOfSweep * trail_.variableCount();
        if (core_.doubted.empty() || !engine_.propagateAtRoot()) {
            return;
        }
        std::vector<Literal> members = core_.doubted;
        std::ranges::sort(members); // neighbours in the program are likely to propagate together
        if (supposeAll(kept) && supposeAll(core_.needed) && supposeAll(unclear_)) {
            leaveEachOut(members);
        }
        engine_.backtrack(0);
        assumed_ += (effortOfSweep * trail_.variableCount() - effortLeft_) / 2;
        std::erase_if(core_.doubted, [&](Literal member) { return roles_[member.id()] == Role::Needed; });
    }

    bool supposeAll(std::span<const Literal> literals) {
        const std::uint32_t before = trail_.size();
        const bool holds = std::ranges::all_of(literals, [&](Literal one) { return engine_.supposeAlso(one); });
        spend(trail_.size() - before + literals.size());
        return holds;
    }

    void spend(std::uint64_t effort) { effortLeft_ -= std::min(effortLeft_, effort); }

    /// All other members are supposed.
    void leaveEachOut(std::span<const Literal> members) {
        if (members.size() == 1) {
            const std::uint32_t before = trail_.size();
            const std::uint64_t ticks = engine_.ticks();
            if (engine_.supposeAlso(~members.front()) && engine_.supposeRest()) {
                roles_[members.front().id()] = Role::Needed;
                core_.needed.push_back(members.front());
            }
            spend(trail_.size() - before + engine_.ticks() - ticks);
            return;
        }
        const Level level = trail_.level();
        const auto first = members.first(members.size() / 2);
        const auto second = members.subspan(first.size());
        for (const auto& [supposed, open] : {std::pair{first, second}, std::pair{second, first}}) {
            if (effortLeft_ > 0 && supposeAll(supposed)) {
                leaveEachOut(open);
            }
            engine_.backtrack(level);
        }
    }

    Engine& engine_;
    const Trail& trail_;
    const Lists<Literal>& clauses_;
    std::span<const Literal> selectorOf_;
    ShrunkCore core_;
    std::vector<Literal> unclear_; ///< search has given up on doing without them
    IdVector<Variable, Role> roles_;
    std::uint64_t assumed_ = 0;
    std::uint64_t effortLeft_ = 0;
};

} // namespace

ShrunkCore shrinkCore(Engine& engine, const Lists<Literal>& clauses, std::span<const Literal> selectorOf) {
    return CoreShrinker{engine, clauses, selectorOf}.run();
}

} // namespace dlpa::solver
