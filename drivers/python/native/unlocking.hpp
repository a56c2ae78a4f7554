// Long work runs without the interpreter's lock, and Ctrl-C stops it.
#pragma once

#include <pybind11/pybind11.h>

#include <functional>
#include <stop_token>

namespace dlpa::python {

/// Lets other Python threads run meanwhile.
void withoutLock(const std::function<void()>& work);

/// From within such work, for calling Python.
void withLock(const std::function<void()>& work);

/// If the interpreter ends meanwhile, the thread stays in the call, so that its caller frees nothing without the lock.
pybind11::object callPython(pybind11::handle function, const pybind11::tuple& arguments);

/// Comes before a series of interruptibly(), since it costs a system call.
void heedCtrlC();
/// The same as withoutLock(), and on the main thread SIGINT makes a request on `stop`. Python's handler runs once the
/// work has returned.
void interruptibly(const std::stop_source& stop, const std::function<void()>& work);

/// When the module is imported.
void noteMainThread(unsigned long identity);

} // namespace dlpa::python
