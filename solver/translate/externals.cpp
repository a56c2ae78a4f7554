#include "solver/translate/externals.hpp"

#include "common/containers/id_window.hpp"

namespace dlpa::solver {
namespace {

template <class Visit> void forEachOldHead(const GroundProgram& program, const Increment& increment, Visit visit) {
    for (std::uint32_t index = increment.firstRule; index < program.ruleCount(); ++index) {
        for (const AtomId atom : program.rule(index).head) {
            if (atom < increment.firstAtom) {
                visit(atom);
            }
        }
    }
}

/// Calls `visit(needed, dependent)`.
template <class Visit>
void forEachPositiveDependency(const GroundProgram& program, const Increment& increment, Visit visit) {
    const auto note = [&](GroundLiteral literal, AtomId dependent) {
        if (!literal.negative()) {
            visit(literal.id(), dependent);
        }
    };
    for (std::uint32_t index = increment.firstRule; index < program.ruleCount(); ++index) {
        // The atoms of a head count as one, which keeps this linear.
        const GroundRule rule = program.rule(index);
        for (std::size_t position = 1; position < rule.head.size(); ++position) {
            visit(rule.head.front(), rule.head[position]);
        }
        for (const GroundLiteral literal : rule.head.empty() ? rule.body.first(0) : rule.body) {
            note(literal, rule.head.front());
        }
    }
    // Likewise the aggregates on one set.
    std::map<SetId, AtomId> firstOn;
    for (const AtomId atom : increment.atoms(program)) {
        if (const Aggregate* aggregate = program.aggregate(atom)) {
            const auto [first, isNew] = firstOn.try_emplace(aggregate->set, atom);
            visit(first->second, atom);
            for (const Element& element : isNew ? program.set(aggregate->set) : std::span<const Element>{}) {
                note(element.literal, atom);
            }
        }
    }
}

} // namespace

bool FreeExternals::cover(const GroundProgram& program, const Increment& increment) const {
    bool covers = true;
    forEachOldHead(program, increment, [&](AtomId atom) { covers = covers && atoms_.contains(atom); });
    return covers;
}

std::vector<AtomId> FreeExternals::dependents(const GroundProgram& program, const Increment& increment,
                                              std::span<const AtomId> newExternals) const {
    std::vector<AtomId> found;
    IdWindow<AtomId, std::uint8_t> isFound{increment.firstAtom, program.atomLimit(), 0};
    const auto find = [&](AtomId atom) {
        if (std::exchange(isFound.at(atom), 1) == 0) {
            found.push_back(atom);
        }
    };
    std::ranges::for_each(newExternals, find);
    std::vector<std::pair<std::uint32_t, AtomId>> uses;
    forEachPositiveDependency(program, increment, [&](AtomId needed, AtomId dependent) {
        if (needed >= increment.firstAtom) {
            uses.emplace_back(needed.index() - increment.firstAtom.index(), dependent);
        } else if (restsOnExternal_.contains(needed) && restsOnExternal_[needed]) {
            find(dependent);
        }
    });
    const auto users = Lists<AtomId>::grouped(program.atomLimit() - increment.firstAtom.index(), uses);
    for (std::size_t next = 0; next < found.size();) {
        if (const AtomId atom = found[next++]; atom >= increment.firstAtom) {
            std::ranges::for_each(users[atom.index() - increment.firstAtom.index()], find);
        }
    }
    return found;
}

bool FreeExternals::mayCloseLoop(const GroundProgram& program, const Increment& increment) const {
    return std::ranges::any_of(dependents(program, increment, {}),
                               [&](AtomId atom) { return atom < increment.firstAtom; });
}

std::vector<AtomId> FreeExternals::update(const GroundProgram& program, const Increment& increment) {
    if (!atoms_.empty()) {
        forEachOldHead(program, increment, [&](AtomId atom) { atoms_.erase(atom); });
    }
    std::vector<AtomId> added;
    std::vector<AtomId> released;
    for (const auto [atom, value] : program.externalStatements().subspan(increment.firstExternalStatement)) {
        if (!program.externals().contains(atom)) {
            released.insert(released.end(), atoms_.erase(atom), atom);
        } else if (atoms_.insert(atom).second) {
            added.push_back(atom);
        }
    }
    if (!atoms_.empty()) {
        restsOnExternal_.resize(program.atomLimit());
        std::ranges::for_each(dependents(program, increment, added),
                              [&](AtomId atom) { restsOnExternal_[atom] = true; });
    }
    return released;
}

} // namespace dlpa::solver
