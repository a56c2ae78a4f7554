#include "drivers/control/coroutine.hpp"

#include <sys/mman.h>
#include <ucontext.h>
#include <unistd.h>

#include <cassert>
#include <condition_variable>
#include <mutex>
#include <thread>
#include <utility>

namespace dlpa::control {
namespace {

#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
constexpr bool maySwitchStacks = false; // a sanitizer would lose track
#else
constexpr bool maySwitchStacks = true;
#endif

/// The work, and what has become of it.
class Progress {
public:
    explicit Progress(std::function<void()> work) : work_{std::move(work)} {}

    void run() noexcept {
        try {
            work_();
        } catch (...) {
            failure_ = std::current_exception();
        }
        isOver_ = true;
    }

    [[nodiscard]] bool isOver() const { return isOver_; }
    /// After a turn.
    bool goesOn() {
        if (failure_) {
            std::rethrow_exception(std::exchange(failure_, {}));
        }
        return !isOver_;
    }

private:
    std::function<void()> work_;
    std::exception_ptr failure_;
    bool isOver_ = false;
};

class Fiber final : public Coroutine {
public:
    Fiber(std::function<void()> work, CallStack& stack) : progress_{std::move(work)} {
        ::getcontext(&own_);
        own_.uc_stack = {.ss_sp = stack.memory(), .ss_flags = 0, .ss_size = CallStack::size};
        own_.uc_link = &callers_;
        const auto address = std::uint64_t{reinterpret_cast<std::uintptr_t>(this)}; // makecontext passes only ints
        ::makecontext(&own_, reinterpret_cast<void (*)()>(&enter), 2, static_cast<unsigned>(address >> 32U),
                      static_cast<unsigned>(address));
    }

    bool resume() override {
        if (!progress_.isOver()) {
            ::swapcontext(&callers_, &own_);
        }
        return progress_.goesOn();
    }

    void suspend() override { ::swapcontext(&own_, &callers_); }

private:
    static void enter(unsigned high, unsigned low) {
        // NOLINTNEXTLINE(performance-no-int-to-ptr)
        reinterpret_cast<Fiber*>(static_cast<std::uintptr_t>(std::uint64_t{high} << 32U | low))->progress_.run();
    }

    Progress progress_;
    ucontext_t own_{};
    ucontext_t callers_{};
};

class WorkerThread final : public Coroutine {
public:
    explicit WorkerThread(std::function<void()> work) : progress_{std::move(work)} {}

    bool resume() override {
        if (progress_.isOver()) {
            return false;
        }
        std::unique_lock lock{mutex_};
        isWorksTurn_ = true;
        if (!thread_.joinable()) {
            thread_ = std::jthread{[this] {
                progress_.run();
                const std::lock_guard last{mutex_};
                isWorksTurn_ = false;
                turnChanged_.notify_all();
            }};
        }
        turnChanged_.notify_all();
        turnChanged_.wait(lock, [&] { return !isWorksTurn_; });
        return progress_.goesOn();
    }

    void suspend() override {
        std::unique_lock lock{mutex_};
        isWorksTurn_ = false;
        turnChanged_.notify_all();
        turnChanged_.wait(lock, [&] { return isWorksTurn_; });
    }

private:
    Progress progress_;
    std::mutex mutex_;
    std::condition_variable turnChanged_;
    bool isWorksTurn_ = false;
    std::jthread thread_;
};

} // namespace

CallStack::~CallStack() {
    if (memory_ != nullptr) {
        ::munmap(memory_, size);
    }
}

void* CallStack::memory() {
    if (memory_ == nullptr) {
        void* mapped = ::mmap(nullptr, size, PROT_READ | PROT_WRITE,
                              MAP_PRIVATE | MAP_ANONYMOUS | MAP_STACK | MAP_NORESERVE, -1, 0);
        if (mapped == MAP_FAILED) {
            throw std::bad_alloc{};
        }
        ::mprotect(mapped, static_cast<std::size_t>(::sysconf(_SC_PAGESIZE)), PROT_NONE); // against an overflow
        memory_ = mapped;
    }
    return memory_;
}

std::unique_ptr<Coroutine> makeCoroutine(std::function<void()> work, bool hasThreads, CallStack& stack) {
    if (hasThreads || !maySwitchStacks) {
        return std::make_unique<WorkerThread>(std::move(work));
    }
    return std::make_unique<Fiber>(std::move(work), stack);
}

} // namespace dlpa::control
