#include "drivers/clingo/outcome.hpp"

#include "drivers/clingo/status.hpp"

#include <csignal>

namespace dlpa::clingo {

Verdict Outcome::verdict() const {
    if (hasModel) {
        return hasOptimum() ? Verdict::Optimum : Verdict::Satisfiable;
    }
    return isComplete ? Verdict::Unsatisfiable : Verdict::Unknown;
}

std::string_view Outcome::reasoningName() const {
    return goal.mode == solver::Mode::Brave ? "Brave" : "Cautious";
}

std::string_view Outcome::interruptionName() const {
    return signal == SIGALRM ? "TIME LIMIT" : "INTERRUPTED";
}

int Outcome::exitStatus() const {
    return (hasModel ? status::modelFound : 0) | (isComplete ? status::exhausted : 0) |
           (signal != 0 ? status::interrupted : 0);
}

void Outcome::add(const Outcome& call) {
    const Outcome before = std::exchange(*this, call);
    models += before.models;
    calls = before.calls + 1;
    for (const auto time :
         {&Times::total, &Times::solving, &Times::toFirstModel, &Times::afterLastModel, &Times::processor}) {
        times.*time += before.times.*time;
    }
    if (!figures) {
        figures = before.figures;
    } else if (before.figures) {
        figures->search += before.figures->search;
        figures->search.eliminated = call.figures->search.eliminated; // a state, not a count
    }
}

std::string_view wordsFor(Verdict verdict) {
    return std::array{"UNKNOWN", "SATISFIABLE", "UNSATISFIABLE", "OPTIMUM FOUND"}.at(static_cast<std::size_t>(verdict));
}

} // namespace dlpa::clingo
