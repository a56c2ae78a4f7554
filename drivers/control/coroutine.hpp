#pragma once

#include <functional>
#include <memory>

namespace dlpa::control {

/// Work that takes turns with its caller. That lets a search, which calls a listener, hand out one model at a time.
class Coroutine {
public:
    Coroutine() = default;
    Coroutine(const Coroutine&) = delete;
    Coroutine& operator=(const Coroutine&) = delete;
    /// The work has returned, or has never started.
    virtual ~Coroutine() = default;

    /// Lets the work go on. False once it has returned. What it throws comes out here.
    virtual bool resume() = 0;
    /// From within the work: makes resume() return.
    virtual void suspend() = 0;
};

/// Memory for the calls of one coroutine after another. Getting it anew would take longer than a small search.
class CallStack {
public:
    CallStack() = default;
    CallStack(const CallStack&) = delete;
    CallStack& operator=(const CallStack&) = delete;
    ~CallStack();

    static constexpr std::size_t size = std::size_t{8} << 20U;
    [[nodiscard]] void* memory();

private:
    void* memory_ = nullptr;
};

/// The work runs on the caller's thread, where a turn costs a tenth as much, unless it suspends from threads of its
/// own. The stack must last, and serve no other work, until this work has returned.
[[nodiscard]] std::unique_ptr<Coroutine> makeCoroutine(std::function<void()> work, bool hasThreads, CallStack& stack);

} // namespace dlpa::control
