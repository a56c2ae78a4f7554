#include "solver/explain/trials.hpp"

#include "solver/translate/translation.hpp"

namespace dlpa::solver {
namespace {

constexpr std::size_t mostSelectors = 500'000;
constexpr std::uint64_t conflictsForCore = 20'000;
constexpr std::uint64_t conflictsToDropOne = 200;
constexpr std::uint64_t ticksToShrink = 50'000'000;

/// The program with some rules waived, in an engine of its own.
struct Trial {
    Trial(const GroundProgram& program, const SearchOptions& options, const std::vector<bool>& waived)
        : engine{options}, translation{translate(program, circuit, waived)} {}

    void addOptions(const Requirements& requirements) {
        for (const Requirement* requirement : requirements) {
            if (requirement->assumption != nullptr) {
                std::ranges::for_each(requirement->assumption->clauses,
                                      [&](const auto& clause) { engine.addClause(translation.literalsOf(clause)); });
            } else if (const Cost* bound = requirement->costBound) {
                requireAtMost(bound->weight, bound->level, translation, circuit);
            }
        }
    }

    /// A literal that enforces the rule again.
    Literal select(const GroundRule& rule) {
        std::vector<Literal> clause{~engine.addVariable()};
        std::ranges::for_each(rule.body,
                              [&](GroundLiteral literal) { clause.push_back(translation.literalOf(~literal)); });
        std::ranges::for_each(rule.head, [&](AtomId atom) { clause.push_back(translation.atoms[atom]); });
        engine.addClause(clause);
        return ~clause.front();
    }

    /// Drops one after another, for as long as that is cheap.
    std::vector<Literal> shrinkCore() {
        std::vector<Literal> rest(engine.core().begin(), engine.core().end());
        std::vector<Literal> needed;
        for (const std::uint64_t limit = engine.ticks() + ticksToShrink; !rest.empty() && engine.ticks() < limit;) {
            const Literal doubted = rest.back();
            rest.pop_back();
            std::vector<Literal> others = needed;
            others.insert(others.end(), rest.begin(), rest.end());
            if (engine.solve(others, conflictsToDropOne) != Outcome::Unsatisfiable) {
                needed.push_back(doubted);
                continue;
            }
            std::vector<Literal> core(engine.core().begin(), engine.core().end());
            std::ranges::sort(core);
            std::erase_if(rest, [&](Literal selector) { return !std::ranges::binary_search(core, selector); });
        }
        needed.insert(needed.end(), rest.begin(), rest.end());
        return needed;
    }

    Engine engine;
    Circuit circuit{engine};
    Translation translation;
};

} // namespace

Trials::Trials(const GroundProgram& program, const SearchOptions& options, const Requirements& waived,
               Requirements kept)
    : program_{program}, options_{options}, waived_(program.ruleCount(), false), kept_{std::move(kept)} {
    for (const Requirement* requirement : waived) {
        std::ranges::for_each(requirement->rules, [&](std::uint32_t rule) { waived_[rule] = true; });
    }
}

bool Trials::canBeMet(const Requirements& requirements) const {
    std::vector<bool> waived = waived_;
    for (const Requirement* requirement : requirements) {
        std::ranges::for_each(requirement->rules, [&](std::uint32_t rule) { waived[rule] = false; });
    }
    Trial trial{program_, options_, waived};
    trial.addOptions(kept_);
    trial.addOptions(requirements);
    trial.engine.allowElimination(NeededLiterals{trial.engine.trail().variableCount()}, ModelCount::Irrelevant);
    return trial.engine.solve({}) == Outcome::Satisfiable;
}

std::vector<std::uint32_t> Trials::rulesInvolved(const Requirements& requirements) const {
    std::vector<std::uint32_t> rules;
    for (const Requirement* requirement : requirements) {
        rules.insert(rules.end(), requirement->rules.begin(), requirement->rules.end());
    }
    std::ranges::sort(rules);
    if (rules.size() <= 1 || rules.size() > mostSelectors) {
        return rules;
    }
    Trial trial{program_, options_, waived_};
    trial.addOptions(kept_);
    trial.addOptions(requirements);
    std::vector<Literal> selectors;
    std::ranges::transform(rules, std::back_inserter(selectors),
                           [&](std::uint32_t rule) { return trial.select(program_.rule(rule)); });
    if (trial.engine.solve(selectors, conflictsForCore) != Outcome::Unsatisfiable) {
        return rules;
    }
    std::vector<std::uint32_t> involved;
    for (const Literal selector : trial.shrinkCore()) {
        involved.push_back(rules[std::ranges::lower_bound(selectors, selector) - selectors.begin()]);
    }
    std::ranges::sort(involved);
    return involved;
}

Requirements Trials::minimalConflict(Requirements requirements) const {
    // One search usually clears most. The trials after it each start afresh, with the solver's full strength.
    const std::vector<std::uint32_t> involved = rulesInvolved(requirements);
    std::erase_if(requirements, [&](const Requirement* requirement) {
        return !requirement->rules.empty() && std::ranges::none_of(requirement->rules, [&](std::uint32_t rule) {
            return std::ranges::binary_search(involved, rule);
        });
    });
    Requirements given;
    return narrow(given, true, requirements);
}

/// Those of the candidates that the given requirements need for a conflict, found by halving (QuickXplain).
Requirements Trials::narrow(Requirements& given, bool hasGrown, std::span<const Requirement* const> candidates) const {
    if (candidates.empty() || (hasGrown && !canBeMet(given))) {
        return {};
    }
    if (candidates.size() == 1) {
        return {candidates.front()};
    }
    const auto narrowWith = [&](std::span<const Requirement* const> added, std::span<const Requirement* const> half) {
        given.insert(given.end(), added.begin(), added.end());
        Requirements found = narrow(given, !added.empty(), half);
        given.resize(given.size() - added.size());
        return found;
    };
    const auto first = candidates.first(candidates.size() / 2);
    const Requirements later = narrowWith(first, candidates.subspan(first.size()));
    Requirements found = narrowWith(later, first);
    found.insert(found.end(), later.begin(), later.end());
    return found;
}

} // namespace dlpa::solver
