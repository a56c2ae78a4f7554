#include "common/base/failure.hpp"
#include "common/base/formatted.hpp"
#include "format-spec/inspect/report.hpp"

#include <set>

namespace dlpa::inspect {

std::vector<std::string> findRepetitions(const GroundProgram& program) {
    std::vector<std::string> faults;
    IdVector<PredicateId, ListInterner<Symbol>> atoms(program.predicateCount());
    const auto declare = [&](PredicateId predicate, std::span<const Symbol> arguments) {
        if (!atoms[predicate].intern(arguments).isNew) {
            std::string name;
            program.symbols().print(program.predicate(predicate).signature(), arguments, name);
            faults.push_back(formatted("the atom {} is declared twice", printable(name)));
        }
    };
    std::set<Signature> signatures;
    for (const PredicateId id : program.predicates()) {
        const Predicate& predicate = program.predicate(id);
        if (!signatures.insert(predicate.signature()).second) {
            faults.push_back(
                formatted("the predicate {}/{} is declared twice", printable(predicate.name), predicate.arity));
        }
        for (const FactOrigin origin : {FactOrigin::Input, FactOrigin::Derived}) {
            const Tuples facts = program.facts(id, origin);
            for (std::size_t row = 0; row < facts.count; ++row) {
                declare(id, facts[row]);
            }
        }
    }
    for (const AtomId atom : program.atoms()) {
        if (program.aggregate(atom) == nullptr) {
            declare(program.predicateOf(atom), program.arguments(atom));
        }
    }
    ListInterner<Element> sets;
    for (const SetId set : IdRange<SetId>{program.setCount()}) {
        std::vector<Element> elements(program.set(set).begin(), program.set(set).end());
        std::sort(elements.begin(), elements.end());
        if (!sets.intern(elements).isNew) {
            faults.push_back(formatted("set {} repeats an earlier set", set.index()));
        }
    }
    return faults;
}

} // namespace dlpa::inspect
