// What lets an engine last from call to call.
//
// A scope holds what is true of one call only: its assumptions, the cores and bounds of its optimisation, and the
// clauses that block its answers. Each such clause gets the negation of a selector, a new variable that search assumes
// (Een and Sorensson, BMC 2003). Whatever is learnt from one inherits that literal. The other new variables only give
// names to formulas. So a clause that has none of the scope's variables follows from the program alone, and can stay.
#include "solver/search/engine.hpp"

namespace dlpa::solver {

void Engine::openScope() {
    assert(scope_.empty());
    scope_.push_back(addVariable());
    reconstruction_.makeRestorable();
    std::ranges::for_each(propagation_.propagators(), [](const auto& propagator) { propagator->openScope(); });
}

void Engine::closeScope() {
    if (scope_.empty()) {
        return;
    }
    const Variable first = std::exchange(scope_, {}).front().id();
    if (!propagateAtRoot()) {
        return;
    }
    Clauses& clauses = propagation_.clauses();
    // Those that have the selector's negation are about to be satisfied, and can wait until collecting them pays.
    std::size_t learnt = 0;
    std::size_t idle = 0;
    bool hasHarmful = false;
    const auto isOfScope = [&](ClauseId clause) { return std::ranges::max(clauses.literals(clause)).id() >= first; };
    clauses.forEachLearnt([&](ClauseId clause) {
        ++learnt;
        if (isOfScope(clause)) {
            ++idle;
            hasHarmful = hasHarmful || std::ranges::count(clauses.literals(clause), ~Literal{first}) == 0;
        }
    });
    idleLearnt_ += idle;
    if (hasHarmful || idleLearnt_ * 4 > learnt) {
        clauses.forEachLearnt([&](ClauseId clause) {
            if (isOfScope(clause)) {
                clauses.setStage(clause, ClauseStatus::Stage::Removed);
            }
        });
        clauses.collect(trail_);
        idleLearnt_ = 0;
    }
    std::ranges::for_each(propagation_.propagators(), [](const auto& propagator) { propagator->closeScope(); });
    reconstruction_.dropFrom(first);
    // The selector goes first and satisfies the scope's clauses. The others then need a value only to be passed by.
    for (const Variable variable : IdRange<Variable>{first.index(), trail_.variableCount()}) {
        if (const Literal literal{variable}; trail_.isOpen(literal)) {
            addClause({~literal});
        }
    }
    assert(trail_.isFalse(Literal{first}));
    [[maybe_unused]] const bool isConsistent = propagateAtRoot();
    assert(isConsistent);
}

std::span<const Literal> Engine::withScope(std::span<const Literal> assumptions) {
    assert(std::ranges::none_of(assumptions, [&](Literal one) { return propagation_.isEliminated(one.id()); }));
    if (scope_.empty() || (!assumptions.empty() && assumptions.front() == scope_.front())) {
        return assumptions;
    }
    scopedAssumptions_ = scope_;
    scopedAssumptions_.insert(scopedAssumptions_.end(), assumptions.begin(), assumptions.end());
    return scopedAssumptions_;
}

void Engine::restore(IdVector<Variable, bool> named) {
    assert(named.size() == trail_.variableCount());
    if (!propagateAtRoot()) {
        return;
    }
    const auto [clauses, variables] = reconstruction_.restore(std::move(named));
    propagation_.reactivate(variables);
    std::ranges::for_each(variables, [&](Variable variable) { noteUnassigned(variable); });
    if (guidance_ && !variables.empty()) {
        guidance_->noteShorterRoot();
    }
    for (std::uint32_t index = 0; index < clauses.size(); ++index) {
        addImplied(clauses[index]);
    }
    hasLostModelCount_ = hasLostModelCount_ && !reconstruction_.empty();
    propagateAtRoot();
}

Lists<Literal> Engine::lemmas() const {
    assert(scope_.empty());
    Lists<Literal> lemmas;
    for (const Literal fact : trail_.from(0).first(trail_.endOf(0))) {
        if (!propagation_.isEliminated(fact.id())) {
            lemmas.add({&fact, 1});
        }
    }
    const Clauses& clauses = propagation_.clauses();
    clauses.forEachLearnt([&](ClauseId clause) {
        if (!propagation_.inconsistent() && clauses.status(clause).glue <= tuning().secondTier) {
            lemmas.add(clauses.literals(clause));
        }
    });
    return lemmas;
}

ClauseCounts Engine::clauseCounts() const {
    const Clauses& clauses = propagation_.clauses();
    ClauseCounts counts;
    for (const Variable variable : IdRange<Variable>{trail_.variableCount()}) {
        counts.binary +=
            clauses.implications(Literal{variable}).size() + clauses.implications(~Literal{variable}).size();
    }
    counts.binary /= 2;
    clauses.forEach([&](ClauseId clause) {
        const std::size_t size = clauses.literals(clause).size();
        (size == 2   ? counts.binary
         : size == 3 ? counts.ternary
                     : counts.longer) += clauses.status(clause).learnt() ? 0 : 1;
    });
    return counts;
}

void Engine::addLemma(std::span<const Literal> literals) {
    backtrack(0);
    propagation_.addClause(literals, static_cast<std::uint32_t>(tuning().secondTier));
}

} // namespace dlpa::solver
