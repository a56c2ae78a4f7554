// Python knows an atom by one integer, made of its predicate and its row.
#include "drivers/python/native/bindings.hpp"

namespace dlpa::python {
namespace {

using control::AtomPlace;
using control::Atoms;

std::uint64_t keyOf(AtomPlace place) {
    return std::uint64_t{place.predicate.index()} << 32U | place.row;
}

/// Makes a method that takes a key from a function of a workspace and a place.
template <class Question> auto about(Question question) {
    return [question](Controller& controller, std::uint64_t key) {
        const AtomPlace place{PredicateId{key >> 32U}, static_cast<grounder::Row>(key)};
        control::Workspace& workspace = controller.workspace();
        Atoms& atoms = workspace.atoms();
        return atoms.contains(place) ? question(atoms, place, workspace.program())
                                     : throw py::key_error{"no such atom"};
    };
}

std::vector<std::uint64_t> keysOf(const Atoms& atoms, const std::vector<PredicateId>& predicates) {
    std::vector<std::uint64_t> keys;
    for (const PredicateId predicate : predicates) {
        atoms.forEachOf(predicate, [&](AtomPlace place) { keys.push_back(keyOf(place)); });
    }
    return keys;
}

std::vector<std::uint64_t> keysWith(Controller& controller, const std::string& name, std::uint32_t arity,
                                    bool positive) {
    const Atoms& atoms = controller.workspace().atoms();
    const std::optional<PredicateId> predicate = atoms.findPredicate({name, arity, !positive});
    return keysOf(atoms, predicate ? std::vector{*predicate} : std::vector<PredicateId>{});
}

std::vector<std::tuple<std::string, std::uint32_t, bool>> signaturesOf(Controller& controller) {
    const Atoms& atoms = controller.workspace().atoms();
    std::vector<std::tuple<std::string, std::uint32_t, bool>> all;
    for (const PredicateId predicate : atoms.predicates()) {
        const auto [name, arity, negated] = atoms.signature(predicate);
        all.emplace_back(name, arity, !negated);
    }
    return all;
}

std::optional<std::uint64_t> findKey(Controller& controller, py::handle atom) {
    const std::optional<AtomPlace> place = controller.workspace().atoms().find(requireTerm(atom));
    return place ? std::optional{keyOf(*place)} : std::nullopt;
}

} // namespace

void defineAtoms(ControllerClass& controller) {
    using Program = const GroundProgram&;
    controller.def("find", &findKey)
        .def("keys_with", &keysWith)
        .def("keys",
             [](Controller& self) {
                 const Atoms& atoms = self.workspace().atoms();
                 return keysOf(atoms, atoms.predicates());
             })
        .def("signatures", &signaturesOf)
        .def("literal_of",
             [](Controller& self, py::handle atom) { return self.workspace().atoms().numberOf(requireTerm(atom)); })
        .def("symbol_at", about([](Atoms& atoms, AtomPlace place, Program) { return atoms.termAt(place); }))
        .def("literal_at", about([](Atoms& atoms, AtomPlace place, Program) { return atoms.numberAt(place); }))
        .def("is_shown", about([](Atoms& atoms, AtomPlace place, Program) { return atoms.isShown(place); }))
        .def("is_fact",
             about([](Atoms& atoms, AtomPlace place, Program) { return atoms.truthAt(place) == alwaysTrue; }))
        .def("is_external", about([](Atoms& atoms, AtomPlace place, Program program) {
                 return program.externals().contains(atoms.truthAt(place).id());
             }));
}

} // namespace dlpa::python
