#pragma once

#include "drivers/clingo/outcome.hpp"
#include "drivers/clingo/request.hpp"

namespace dlpa::clingo {

/// Gets the models of a call as clingo counts them, from any thread, but one at a time.
class CallListener {
public:
    CallListener() = default;
    CallListener(const CallListener&) = delete;
    CallListener& operator=(const CallListener&) = delete;
    virtual ~CallListener() = default;

    /// Returns whether to go on.
    virtual bool addModel(const solver::Answer& answer, std::optional<Estimate> consequences) = 0;
    virtual void setLowerBounds(std::span<const solver::Cost> bounds) = 0;
    /// In clingo's words, which callers filter by.
    virtual void warn(std::string_view doubt) = 0;
    /// The next model may take a while.
    virtual void flush() = 0;
};

using Solve = std::function<solver::Summary(const solver::Options&, solver::AnswerListener&)>;

[[nodiscard]] Goal goalOf(const GroundProgram& program, const solver::Options& options);

/// Solves as the request says. The summary counts the models that the listener got.
solver::Summary performCall(const Solve& solve, Goal goal, const Request& request, CallListener& listener,
                            std::stop_source stop);

[[nodiscard]] Figures figuresOf(const GroundProgram& program, const solver::Summary& summary);

} // namespace dlpa::clingo
