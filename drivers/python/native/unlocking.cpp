#include "drivers/python/native/unlocking.hpp"

#include <pthread.h>
#include <pybind11/pybind11.h>
#include <semaphore.h>
#include <unistd.h>

#include <atomic>
#include <csignal>
#include <mutex>
#include <optional>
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

    /// Our handler then stays until Python sets another. A default or ignored signal is left alone.
    void install() {
        struct sigaction found {};
        if (PyThread_get_thread_ident() != mainThread_ || ::sigaction(SIGINT, nullptr, &found) != 0 ||
            found.sa_handler == SIG_DFL || found.sa_handler == SIG_IGN || (found.sa_flags & SA_SIGINFO) != 0) {
            return;
        }
        if (!std::exchange(hasThread_, true)) {
            std::thread{[this] { relay(); }}.detach();
        }
        // Any other is one that has been put before ours, and may well call it.
        if (pythons_ = pythons_ == nullptr ? found.sa_handler : pythons_; found.sa_handler == pythons_) {
            found.sa_handler = &handle;
            ::sigaction(SIGINT, &found, nullptr);
        }
    }

    /// False if this is not the main thread.
    bool watch(const std::stop_source& stop) {
        if (PyThread_get_thread_ident() != mainThread_) {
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
    }

private:
    SignalRelay(unsigned long mainThread, void (*pythons)(int)) : mainThread_{mainThread}, pythons_{pythons} {
        ::sem_init(&wake_, 0, 0);
    }

    /// It is never freed, since its thread runs until the process ends.
    static SignalRelay*& current() {
        static auto* relay = new SignalRelay{0, {}};
        return relay;
    }

    static void handle(int signal) {
        only().pythons_(signal);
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
    void (*pythons_)(int);
    bool hasThread_ = false;
    sem_t wake_{};
    std::atomic<unsigned> signals_ = 0;
    std::mutex mutex_;
    std::vector<std::pair<std::stop_source, unsigned>> targets_; ///< several where a callback does such work too
};

/// An interpreter that has ended unwinds any thread that wants its lock, with an exception that is none of C++'s.
/// That would free Python's objects without the lock, so such a thread waits here for the end of the process.
template <class Work> void stayingIfEnded(Work work) {
    try {
        work();
    } catch (...) {
        while (!std::current_exception()) {
            ::pause();
        }
        throw;
    }
}

} // namespace

void withoutLock(const std::function<void()>& work) {
    PyThreadState* state = PyEval_SaveThread();
    std::exception_ptr failure;
    try {
        work();
    } catch (...) {
        failure = std::current_exception();
    }
    stayingIfEnded([&] { PyEval_RestoreThread(state); });
    if (failure) {
        std::rethrow_exception(failure);
    }
}

void withLock(const std::function<void()>& work) {
    std::optional<pybind11::gil_scoped_acquire> lock;
    stayingIfEnded([&] {
        lock.emplace();
        work();
    });
}

pybind11::object callPython(pybind11::handle function, const pybind11::tuple& arguments) {
    PyObject* result = nullptr;
    stayingIfEnded([&] { result = PyObject_CallObject(function.ptr(), arguments.ptr()); });
    if (result == nullptr) {
        throw pybind11::error_already_set{};
    }
    return pybind11::reinterpret_steal<pybind11::object>(result);
}

void heedCtrlC() {
    SignalRelay::only().install();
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
