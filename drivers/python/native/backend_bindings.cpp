#include "common/base/formatted.hpp"
#include "drivers/control/conversion.hpp"
#include "drivers/python/native/bindings.hpp"

namespace dlpa::python {
namespace {

using control::AtomNumber;
using Literals = const std::vector<AtomNumber>&;
using Weighted = const std::vector<std::pair<AtomNumber, Integer>>&;

control::Backend& backendOf(Controller& controller) {
    return controller.workspace().backend();
}

HeadKind headKind(bool isChoice) {
    return isChoice ? HeadKind::Choice : HeadKind::Disjunction;
}

template <class Enumeration> Enumeration memberOf(std::size_t number, std::span<const std::string_view> names) {
    return number < names.size() ? static_cast<Enumeration>(number) : throw py::value_error{"no such value"};
}

/// It runs no Python code, so the table stays as it is meanwhile.
Symbol symbolForCell(PyObject* cell, SymbolTable& symbols) {
    if (PyLong_Check(cell) != 0 && PyBool_Check(cell) == 0) {
        return symbols.integer(requireInteger(cell));
    }
    if (PyUnicode_Check(cell) != 0) {
        return symbols.string(requireText(cell));
    }
    if (const Term* term = termIn(cell)) {
        return control::symbolOf(*term, symbols);
    }
    throw py::type_error{formatted("a cell must be an int, a str or a Symbol, not {}", Py_TYPE(cell)->tp_name)};
}

/// Each row is a tuple or a list. It adds all or nothing.
void addFacts(Controller& controller, const std::string& name, const py::list& rows, bool positive) {
    const control::Assembler& assembler = controller.workspace().assembler();
    std::vector<Symbol> cells;
    std::optional<std::size_t> arity;
    for (const py::handle row : rows) {
        if (PyTuple_Check(row.ptr()) == 0 && PyList_Check(row.ptr()) == 0) {
            throw py::type_error{formatted("a row must be a tuple or a list, not {}", Py_TYPE(row.ptr())->tp_name)};
        }
        const std::span items{PySequence_Fast_ITEMS(row.ptr()),
                              static_cast<std::size_t>(PySequence_Fast_GET_SIZE(row.ptr()))};
        if (std::exchange(arity, items.size()).value_or(items.size()) != items.size()) {
            throw py::value_error{"all rows must have the same length"};
        }
        std::ranges::for_each(items,
                              [&](PyObject* cell) { cells.push_back(symbolForCell(cell, assembler.symbols())); });
    }
    if (arity) {
        controller.workspace().markLatest();
        assembler.addFacts(assembler.predicate({name, static_cast<std::uint32_t>(*arity), !positive}),
                           {rows.size(), cells});
    }
}

bool assignExternal(Controller& controller, AtomNumber atom, std::size_t value) {
    control::Workspace& workspace = controller.workspace();
    return workspace.assignExternal(workspace.atoms().truthOfNumber(atom),
                                    memberOf<ExternalValue>(value, externalValueNames));
}

} // namespace

void defineBackend(ControllerClass& controller) {
    controller
        .def("add_atom",
             [](Controller& self, py::handle atom) {
                 return atom.is_none() ? backendOf(self).addAtom() : backendOf(self).addAtom(requireTerm(atom));
             })
        .def("add_rule", [](Controller& self, bool isChoice, Literals head,
                            Literals body) { backendOf(self).addRule(headKind(isChoice), head, body); })
        .def("add_weight_rule",
             [](Controller& self, bool isChoice, Literals head, Integer bound, Weighted body) {
                 backendOf(self).addWeightRule(headKind(isChoice), head, bound, body);
             })
        .def("add_minimize",
             [](Controller& self, Integer level, Weighted terms) { backendOf(self).addMinimize(level, terms); })
        .def("add_project", [](Controller& self, Literals atoms) { backendOf(self).addProjection(atoms); })
        .def("add_external",
             [](Controller& self, AtomNumber atom, std::size_t value) {
                 backendOf(self).addExternal(atom, memberOf<ExternalValue>(value, externalValueNames));
             })
        .def("add_heuristic",
             [](Controller& self, AtomNumber atom, std::size_t modifier, Integer bias, Integer priority,
                Literals condition) {
                 backendOf(self).addHeuristic(atom, memberOf<Modifier>(modifier, modifierNames), bias, priority,
                                              condition);
             })
        .def("add_edge", [](Controller& self, Integer from, Integer to,
                            Literals condition) { backendOf(self).addEdge(from, to, condition); })
        .def("add_facts", &addFacts)
        .def("assign_external", &assignExternal);
}

} // namespace dlpa::python
