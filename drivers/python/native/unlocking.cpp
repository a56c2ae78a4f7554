#include "drivers/python/native/unlocking.hpp"

#include <cxxabi.h>
#include <pthread.h>
#include <pybind11/pybind11.h>
#include <semaphore.h>
#include <unistd.h>

#include <atomic>
#include <csignal>
#include <mutex>
#include <thread>

namespace dlpa::python {
namespace {

/// Python's own handler only leaves a note for the interpreter. Ours goes before it and wakes a thread, since a signal
/// handler may not touch a stop source. A process has one set of handlers, and so there is one of these.
class SignalRelay {
public:
    static SignalRelay& only() { return *current(); }

    void setMainThread(unsigned long identity) {
        mainThread_ = identity;
        // The child of a fork has no other threads, and may have inherited a locked mutex.
        ::pthread_atfork(nullptr, nullptr, [] {
            current() = new SignalRelay{PyThread_get_thread_ident(), only().pythons_};
        });
    }

    /// False if there is no need.
    bool watch(const std::stop_source& stop) {
        if (PyThread_get_thread_ident() != mainThread_ || (targets_.empty() && !install())) {
            return false;
        }
        const std::lock_guard lock{mutex_};
        targets_.emplace_back(stop, signals_.load());
        return true;
    }

    void unwatch() {
        const std::lock_guard lock{mutex_};
        if (!targets_.empty()) { // unless the work has forked
            targets_.pop_back();
        }
        if (targets_.empty()) {
            ::sigaction(SIGINT, &pythons_, nullptr);
        }
    }

private:
    SignalRelay(unsigned long mainThread, struct sigaction pythons) : mainThread_{mainThread}, pythons_{pythons} {
        ::sem_init(&wake_, 0, 0);
    }

    /// It is never freed, since its thread runs until the process ends.
    static SignalRelay*& current() {
        static auto* relay = new SignalRelay{0, {}};
        return relay;
    }

    bool install() {
        struct sigaction found {};
        ::sigaction(SIGINT, nullptr, &found);
        if (found.sa_handler == SIG_DFL || found.sa_handler == SIG_IGN || (found.sa_flags & SA_SIGINFO) != 0) {
            return false;
        }
        if (!std::exchange(hasThread_, true)) {
            std::thread{[this] { relay(); }}.detach();
        }
        if (found.sa_handler != &handle) {
            pythons_ = found;
            found.sa_handler = &handle;
            ::sigaction(SIGINT, &found, nullptr);
        }
        return true;
    }

    static void handle(int signal) {
        only().pythons_.sa_handler(signal);
        ++only().signals_;
        ::sem_post(&only().wake_);
    }

    [[noreturn]] void relay() {
        sigset_t all{};
        sigfillset(&all);
        ::pthread_sigmask(SIG_SETMASK, &all, nullptr);
        for (;;) {
            ::sem_wait(&wake_);
            const std::lock_guard lock{mutex_};
            for (auto& [stop, signalsBefore] : targets_) {
                if (signalsBefore != signals_) {
                    stop.request_stop();
                }
            }
        }
    }

    unsigned long mainThread_;
    struct sigaction pythons_;
    bool hasThread_ = false;
    sem_t wake_{};
    std::atomic<unsigned> signals_ = 0;
    std::mutex mutex_;
    std::vector<std::pair<std::stop_source, unsigned>> targets_; ///< several where a callback does such work too
};

void relock(PyThreadState* state) {
    try {
        PyEval_RestoreThread(state);
    } catch (const abi::__forced_unwind&) {
        // The interpreter has ended and wants this thread gone. Unwinding would free Python's objects without the lock.
        for (;;) {
            ::pause();
        }
    }
}

} // namespace

void withoutLock(const std::function<void()>& work) {
    PyThreadState* state = PyEval_SaveThread();
    std::exception_ptr failure;
    try {
        work();
    } catch (const abi::__forced_unwind&) {
        throw;
    } catch (...) {
        failure = std::current_exception();
    }
    relock(state);
    if (failure) {
        std::rethrow_exception(failure);
    }
}

void interruptibly(const std::stop_source& stop, const std::function<void()>& work) {
    struct Watch {
        bool isOn;
        ~Watch() { isOn ? SignalRelay::only().unwatch() : void(); }
    };
    const Watch watch{SignalRelay::only().watch(stop)};
    if (PyErr_CheckSignals() != 0) { // one that came just too early
        throw pybind11::error_already_set{};
    }
    withoutLock(work);
}

void noteMainThread(unsigned long identity) {
    SignalRelay::only().setMainThread(identity);
}

} // namespace dlpa::python
