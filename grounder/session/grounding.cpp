#include "grounder/session/grounding.hpp"

#include "common/base/failure.hpp"
#include "common/base/formatted.hpp"
#include "common/base/interrupted.hpp"

namespace dlpa::grounder {

Grounding::Grounding(Session& session, SymbolTable& symbols)
    : symbols_{symbols}, session_{session}, isInSteps_{session.includesIncmode()} {
    if (isInSteps_) {
        session_.add({"check", {"t"}}, {{"<incmode>", "#external query(t)."}});
        mostSteps_ = integerConstant("imax");
        leastSteps_ = integerConstant("imin").value_or(0);
        stop_ = stopCondition();
    }
}

/// As in clingo, a value of another kind counts as none.
std::optional<Integer> Grounding::integerConstant(std::string_view name) {
    const std::optional<Symbol> value = session_.constant(name);
    return value && symbols_.isInteger(*value) ? std::optional{symbols_.value(*value)} : std::nullopt;
}

StopCondition Grounding::stopCondition() {
    const std::optional<Symbol> value = session_.constant("istop");
    const std::string_view name = value && hasText(symbols_.kind(*value)) ? symbols_.text(*value) : "SAT";
    if (name == "SAT") {
        return StopCondition::Satisfiable;
    }
    if (name == "UNSAT") {
        return StopCondition::Unsatisfiable;
    }
    return name == "UNKNOWN" ? StopCondition::Unknown : StopCondition::Never;
}

void Grounding::requireEnd(std::string_view purpose) const {
    if (isEndless()) {
        throw Failure{"dlpa-ground",
                      formatted("under #include <incmode> the steps have no end, and {} needs one", purpose),
                      "set imax, as with -c imax=20, or pipe the program into dlpa-solve"};
    }
}

Symbol Grounding::query(Integer step) {
    return symbols_.function(symbols_.constant("query"), std::array{symbols_.integer(step)});
}

bool Grounding::groundStep(const std::stop_token& stop) {
    const Symbol number = symbols_.integer(step_);
    if (step_ > 0) {
        session_.assignExternal(query(step_ - 1), ExternalValue::Released);
    }
    if (!session_.ground(
            std::array{step_ == 0 ? PartInstance{} : PartInstance{"step", {number}}, PartInstance{"check", {number}}},
            stop)) {
        return false;
    }
    session_.assignExternal(query(step_), ExternalValue::True);
    session_.closeStep(step_ + 1 < leastSteps_ ? StopCondition::Never : stop_);
    return true;
}

bool Grounding::nextStep(const std::stop_token& stop) {
    const auto isDue = [&] { return !mostSteps_ || step_ < *mostSteps_; };
    const bool hasStep = isDue();
    if (hasStep) {
        if (!(isInSteps_ ? groundStep(stop) : session_.groundWhole(stop))) {
            throw Interrupted{};
        }
        ++step_;
    }
    if (!isDue() && !std::exchange(isFinished_, true)) {
        session_.finish();
    }
    return hasStep;
}

Statistics ground(std::vector<SourceFile> files, const Options& options, SymbolTable& symbols, ProgramSink& sink) {
    Session session{options, symbols, sink};
    session.add({}, std::move(files));
    Grounding grounding{session, symbols};
    grounding.requireEnd("grounding it all");
    while (grounding.nextStep()) {
    }
    return grounding.statistics();
}

} // namespace dlpa::grounder
