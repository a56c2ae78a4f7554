// Python's Symbol is a Term. It is written against Python's own interface, because programs make, hash and compare
// millions, and an object of pybind11's costs five times as much.
#pragma once

#include "drivers/control/term.hpp"

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

namespace dlpa::python {

namespace py = pybind11;

[[nodiscard]] py::object symbolFor(Term term);
/// Null if it is no Symbol.
[[nodiscard]] const Term* termIn(py::handle object);
/// Throws TypeError if it is no Symbol.
[[nodiscard]] const Term& requireTerm(py::handle object);
/// Throws TypeError or OverflowError.
[[nodiscard]] Integer requireInteger(py::handle object);
/// Throws TypeError or UnicodeEncodeError. It lasts as long as the object.
[[nodiscard]] std::string_view requireText(py::handle object);
/// Bytes that are not UTF-8 become escapes.
[[nodiscard]] py::str textFor(std::string_view bytes);

void defineSymbols(py::module_& module);

} // namespace dlpa::python

template <> class pybind11::detail::type_caster<dlpa::Term> {
public:
    PYBIND11_TYPE_CASTER(dlpa::Term, const_name("Symbol"));

    bool load(handle source, bool /*convert*/) {
        const dlpa::Term* term = dlpa::python::termIn(source);
        if (term != nullptr) {
            value = *term;
        }
        return term != nullptr;
    }

    static handle cast(dlpa::Term term, return_value_policy /*policy*/, handle /*parent*/) {
        return dlpa::python::symbolFor(std::move(term)).release();
    }
};
