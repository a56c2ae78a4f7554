#pragma once

#include "drivers/control/coroutine.hpp"
#include "drivers/control/model.hpp"

#include <optional>
#include <stop_token>

namespace dlpa::control {

/// Turns a search that calls back into one that is asked for each model.
class ModelStream {
public:
    using OnModel = std::function<bool(const Model&)>;
    using Search = std::function<SolveResult(const OnModel&)>;

    /// The search keeps the stack alive.
    ModelStream(Search search, bool hasThreads, CallStack& stack);
    ModelStream(const ModelStream&) = delete;
    ModelStream& operator=(const ModelStream&) = delete;
    ~ModelStream();

    /// It has no effect after the first time.
    void start();
    void advance();
    /// None at the end.
    [[nodiscard]] const std::optional<Model>& current() const { return current_; }
    SolveResult finish();

private:
    Search search_;
    std::unique_ptr<Coroutine> coroutine_;
    std::optional<Model> current_;
    SolveResult result_{.stopped = true};
    bool hasStarted_ = false;
    bool wantsMore_ = true;
};

} // namespace dlpa::control
