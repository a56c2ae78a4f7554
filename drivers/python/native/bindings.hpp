// What the package's Python code gets to see. _native.pyi describes it.
#pragma once

#include "drivers/python/native/controller.hpp"

namespace dlpa::python {

using ControllerClass = py::class_<Controller, std::shared_ptr<Controller>>;

void defineAtoms(ControllerClass& controller);
void defineBackend(ControllerClass& controller);
void defineSolving(py::module_& module, ControllerClass& controller);
void defineStage(py::module_& module, ControllerClass& controller);

/// Only our own functions make such an object. Python would make one without running its constructor.
template <class Class> Class sealed(Class type) {
    reinterpret_cast<PyTypeObject*>(type.ptr())->tp_new = nullptr;
    return type;
}

/// Of a str, also with the surrogates that stand for bytes in a file name, or of bytes.
[[nodiscard]] std::string bytesOf(py::handle text);
[[nodiscard]] std::vector<std::string> bytesOfEach(const py::list& texts);

} // namespace dlpa::python
