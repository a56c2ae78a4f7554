#include "drivers/python/native/symbol.hpp"

#include "drivers/control/term_code.hpp"

namespace dlpa::python {
namespace {

struct SymbolObject {
    PyObject head;
    Term term;
};

/// What the type's functions need of Python. It is set while the package is imported, and is never freed.
struct Registry {
    PyTypeObject* type = nullptr;
    py::handle kinds; ///< the members of SymbolType, in the order of Term::Kind
};

Registry& registry() {
    static Registry only;
    return only;
}

const Term& own(PyObject* self) {
    return reinterpret_cast<SymbolObject*>(self)->term;
}

/// No exception may pass into Python's code.
template <py::object (*Compute)(const Term&)> PyObject* guarded(PyObject* self) {
    try {
        return Compute(own(self)).release().ptr();
    } catch (py::error_already_set& error) {
        error.restore();
    } catch (const std::bad_alloc&) {
        PyErr_NoMemory();
    } catch (const std::exception& error) {
        PyErr_Format(PyExc_RuntimeError, "unexpected: %s", error.what());
    }
    return nullptr;
}

template <py::object (*Compute)(const Term&)> constexpr PyGetSetDef property(const char* name, const char* meaning) {
    return {name, [](PyObject* self, void* /*closure*/) { return guarded<Compute>(self); }, nullptr, meaning, nullptr};
}

py::object kindOf(const Term& term) {
    return registry().kinds[py::int_{static_cast<int>(term.kind())}];
}

py::object numberOf(const Term& term) {
    return py::int_{term.number()};
}

py::object contentOf(const Term& term) {
    return textFor(term.content());
}

py::object nameOf(const Term& term) {
    return textFor(term.name());
}

py::object argumentsOf(const Term& term) {
    return py::cast(term.arguments());
}

template <bool Negated> py::object hasSign(const Term& term) {
    return py::bool_{term.isNegated() == Negated};
}

py::object codeOf(const Term& term) {
    return py::bytes{TermCode::of(term)};
}

py::object spellingOf(const Term& term) {
    return textFor(term.spelling());
}

/// The name of the function that makes it, and that function's arguments.
std::pair<const char*, py::tuple> recipeFor(const Term& term) {
    switch (term.kind()) {
    case Term::Kind::Number: return {"Number", py::make_tuple(term.number())};
    case Term::Kind::String: return {"String", py::make_tuple(contentOf(term))};
    case Term::Kind::Function: return {"Function", py::make_tuple(nameOf(term), term.arguments(), !term.isNegated())};
    default: return {term.kind() == Term::Kind::Infimum ? "Infimum" : "Supremum", py::tuple{}};
    }
}

py::object representationOf(const Term& term) {
    const auto [maker, arguments] = recipeFor(term);
    const py::str name{maker};
    return arguments.empty()       ? py::object{name}
           : arguments.size() == 1 ? py::str{"{}({!r})"}.format(name, arguments[0])
                                   : name + py::repr(arguments);
}

py::object reductionOf(const Term& term) {
    const auto [maker, arguments] = recipeFor(term);
    const py::module_ symbols = py::module_::import("dlpa.symbol");
    if (arguments.empty()) {
        return py::make_tuple(symbols.attr("parse_term"), py::make_tuple(term.spelling()));
    }
    return py::make_tuple(symbols.attr("_make"), py::make_tuple(maker, arguments));
}

void release(PyObject* self) {
    PyTypeObject* type = Py_TYPE(self);
    std::destroy_at(&reinterpret_cast<SymbolObject*>(self)->term);
    type->tp_free(self);
    Py_DECREF(type);
}

PyObject* compare(PyObject* self, PyObject* other, int operation) {
    const Term* right = termIn(other);
    if (right == nullptr) {
        Py_RETURN_NOTIMPLEMENTED;
    }
    if (operation == Py_EQ || operation == Py_NE) {
        return PyBool_FromLong((own(self) == *right) == (operation == Py_EQ) ? 1 : 0);
    }
    const std::strong_ordering order = own(self) <=> *right;
    const bool takesEqual = operation == Py_LE || operation == Py_GE;
    return PyBool_FromLong((std::is_eq(order) ? takesEqual : std::is_lt(order) == (operation < Py_EQ)) ? 1 : 0);
}

Py_hash_t hashOf(PyObject* self) {
    return static_cast<Py_hash_t>(own(self).hash() >> 1U); // never -1, which stands for an error
}

PyObject* refuseToMake(PyTypeObject* /*type*/, PyObject* /*arguments*/, PyObject* /*keywords*/) {
    PyErr_SetString(PyExc_TypeError, "make a Symbol with Function, Number, String, Tuple_ or parse_term");
    return nullptr;
}

py::object makeType() {
    static std::array properties{
        property<kindOf>("type", "Its SymbolType."),
        property<numberOf>("number", "The value of a number."),
        property<contentOf>("string", "The content of a string."),
        property<nameOf>("name", "The name of a function. That of a tuple is empty."),
        property<argumentsOf>("arguments", "The arguments of a function."),
        property<hasSign<false>>("positive", "Whether a function has no minus before it."),
        property<hasSign<true>>("negative", "Whether a function has a minus before it."),
        property<codeOf>("_rep", "Its bytes. Some programs tell recent versions of clingo by this name."),
        PyGetSetDef{}};
    std::array slots{PyType_Slot{Py_tp_doc, const_cast<char*>("A ground term. It compares in term order.")},
                     PyType_Slot{Py_tp_new, reinterpret_cast<void*>(&refuseToMake)},
                     PyType_Slot{Py_tp_dealloc, reinterpret_cast<void*>(&release)},
                     PyType_Slot{Py_tp_hash, reinterpret_cast<void*>(&hashOf)},
                     PyType_Slot{Py_tp_richcompare, reinterpret_cast<void*>(&compare)},
                     PyType_Slot{Py_tp_str, reinterpret_cast<void*>(&guarded<spellingOf>)},
                     PyType_Slot{Py_tp_repr, reinterpret_cast<void*>(&guarded<representationOf>)},
                     PyType_Slot{Py_tp_getset, properties.data()},
                     PyType_Slot{}};
    PyType_Spec specification{"dlpa.symbol.Symbol", sizeof(SymbolObject), 0, Py_TPFLAGS_DEFAULT, slots.data()};
    auto type = py::reinterpret_steal<py::object>(PyType_FromSpec(&specification));
    return type ? type : throw py::error_already_set{};
}

py::object makeFunction(py::handle name, py::handle arguments, py::handle positive) {
    const auto all =
        py::reinterpret_steal<py::object>(PySequence_Fast(arguments.ptr(), "the arguments must be a sequence"));
    const int isPositive = all ? PyObject_IsTrue(positive.ptr()) : -1;
    if (isPositive < 0) {
        throw py::error_already_set{};
    }
    const std::span items{PySequence_Fast_ITEMS(all.ptr()),
                          static_cast<std::size_t>(PySequence_Fast_GET_SIZE(all.ptr()))};
    TermCode code;
    code.add({Term::Kind::Function, isPositive == 0, TermCode::checkedSize(items.size()), 0, requireText(name)});
    std::ranges::for_each(items, [&](PyObject* argument) { code.add(requireTerm(argument)); });
    return symbolFor(std::move(code).finish());
}

[[noreturn]] void refuse(py::handle object, const std::string& wanted) {
    throw py::type_error{wanted + " is required, not " + Py_TYPE(object.ptr())->tp_name};
}

} // namespace

py::object symbolFor(Term term) {
    SymbolObject* object = PyObject_New(SymbolObject, registry().type);
    if (object == nullptr) {
        throw py::error_already_set{};
    }
    std::construct_at(&object->term, std::move(term));
    return py::reinterpret_steal<py::object>(&object->head);
}

const Term* termIn(py::handle object) {
    return Py_TYPE(object.ptr()) == registry().type ? &own(object.ptr()) : nullptr;
}

const Term& requireTerm(py::handle object) {
    if (termIn(object) == nullptr) {
        refuse(object, "a Symbol");
    }
    return own(object.ptr());
}

Integer requireInteger(py::handle object) {
    if (PyIndex_Check(object.ptr()) == 0) {
        throw py::type_error{"an integer is required"}; // just so, since programs quote it
    }
    const Integer value = PyLong_AsLongLong(object.ptr());
    return value != -1 || PyErr_Occurred() == nullptr ? value : throw py::error_already_set{};
}

std::string_view requireText(py::handle object) {
    if (PyUnicode_Check(object.ptr()) == 0) {
        refuse(object, "a str");
    }
    Py_ssize_t size = 0;
    const char* bytes = PyUnicode_AsUTF8AndSize(object.ptr(), &size);
    return bytes != nullptr ? std::string_view{bytes, static_cast<std::size_t>(size)} : throw py::error_already_set{};
}

py::str textFor(std::string_view bytes) {
    auto text = py::reinterpret_steal<py::str>(
        PyUnicode_DecodeUTF8(bytes.data(), static_cast<Py_ssize_t>(bytes.size()), "backslashreplace"));
    return text ? text : throw py::error_already_set{};
}

void defineSymbols(py::module_& module) {
    using namespace py::literals;
    const py::object type = makeType();
    registry() = {reinterpret_cast<PyTypeObject*>(type.inc_ref().ptr()),
                  py::tuple{py::module_::import("dlpa.core").attr("_SYMBOL_TYPES")}.release()};
    type.attr("match") =
        py::cpp_function{[](py::handle self, py::handle name, Integer arity, py::handle positive) {
                             return requireTerm(self).matches(requireText(name), arity,
                                                              !py::bool_{py::reinterpret_borrow<py::object>(positive)});
                         },
                         py::is_method{type},
                         py::name{"match"},
                         "name"_a,
                         "arity"_a,
                         "positive"_a = true,
                         "Whether it is a function with this signature."};
    type.attr("__reduce__") =
        py::cpp_function{[](py::handle self) { return reductionOf(requireTerm(self)); }, py::is_method{type}};
    type.attr("__copy__") = py::cpp_function{[](py::object self) { return self; }, py::is_method{type}};
    type.attr("__deepcopy__") =
        py::cpp_function{[](py::object self, py::handle /*memo*/) { return self; }, py::is_method{type}};
    module.attr("Symbol") = type;
    module.attr("Infimum") = Term::infimum();
    module.attr("Supremum") = Term::supremum();
    module.def("Function", &makeFunction, "name"_a, "arguments"_a = py::tuple{}, "positive"_a = true,
               "A constant, a function term or an atom.");
    module.def(
        "Number", [](py::handle number) { return symbolFor(requireInteger(number)); }, "number"_a,
        "An integer of 64 bits.");
    module.def(
        "String", [](py::handle string) { return symbolFor(Term::string(requireText(string))); }, "string"_a,
        "A string.");
    module.def("parse_term", [](py::handle text) { return Term::parse(requireText(text)); });
}

} // namespace dlpa::python
