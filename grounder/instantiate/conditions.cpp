#include "grounder/instantiate/conditions.hpp"

namespace dlpa::grounder {

void Conditions::normalise(Alternatives& alternatives) {
    for (std::vector<GroundLiteral>& conjunction : alternatives) {
        sortAndDeduplicate(conjunction);
        std::erase(conjunction, alwaysTrue);
    }
    std::erase_if(alternatives,
                  [](const auto& literals) { return !literals.empty() && literals.front() == neverTrue; });
    sortAndDeduplicate(alternatives);
}

AtomId Conditions::atomFor(const Rule& origin, const Alternatives& alternatives) {
    std::vector<GroundLiteral> key;
    for (const std::vector<GroundLiteral>& conjunction : alternatives) {
        key.insert(key.end(), conjunction.begin(), conjunction.end());
        key.push_back(alwaysTrue); // as a separator
    }
    const Interned found = formulas_.intern(key);
    if (found.isNew) {
        const AtomId atom = atoms_.emplace_back(emitter_.addAuxiliaryAtom());
        for (const std::vector<GroundLiteral>& conjunction : alternatives) {
            emitter_.addRule(origin, {&atom, 1}, conjunction);
        }
    }
    return atoms_[found.number];
}

GroundLiteral Conditions::anyOf(const Rule& origin, Alternatives alternatives) {
    normalise(alternatives);
    if (alternatives.empty() || alternatives.front().empty()) {
        return alternatives.empty() ? neverTrue : alwaysTrue;
    }
    if (alternatives.size() == 1 && alternatives.front().size() == 1) {
        return alternatives.front().front();
    }
    return GroundLiteral{atomFor(origin, alternatives)};
}

GroundLiteral Conditions::of(const Rule& origin, const ConditionedTuples& tuples, std::uint32_t number) {
    const std::optional<GroundLiteral> only = tuples.onlyLiteral(number);
    return only ? *only : anyOf(origin, tuples.alternatives(number));
}

GroundLiteral Conditions::negation(const Rule& origin, GroundLiteral literal) {
    return literal.negative() && literal != neverTrue ? ~GroundLiteral{atomFor(origin, {{literal}})} : ~literal;
}

/// An external of an earlier step joins the recursion if this step defines it.
bool Conditions::mayBeRecursive(GroundLiteral literal, AtomId firstRecursive) const {
    return !literal.negative() && (literal.id() >= firstRecursive || emitter_.externals().mayDefine(literal.id()));
}

GroundLiteral Conditions::equivalentTo(const Rule& origin, const Alternatives& alternatives, AtomId firstRecursive) {
    const auto isRecursive = [&](GroundLiteral literal) { return mayBeRecursive(literal, firstRecursive); };
    Alternatives normal = alternatives;
    normalise(normal);
    if (normal.empty() || normal.front().empty() || (normal.size() == 1 && normal.front().size() == 1) ||
        std::ranges::none_of(normal,
                             [&](const auto& conjunction) { return std::ranges::any_of(conjunction, isRecursive); })) {
        return anyOf(origin, std::move(normal));
    }
    std::vector<AtomId> ways;
    Alternatives anyWay;
    for (const std::vector<GroundLiteral>& conjunction : normal) {
        const GroundLiteral way{ways.emplace_back(atomFor(origin, {conjunction}))};
        anyWay.push_back({way});
        if (tied_.insert(way.id()).second) {
            for (const GroundLiteral part : conjunction) {
                if (isRecursive(part)) {
                    emitter_.addTie(origin, part.id(), way);
                }
            }
        }
    }
    const GroundLiteral whole = anyOf(origin, std::move(anyWay));
    if (tied_.insert(whole.id()).second) {
        emitter_.addRule(origin, ways, {&whole, 1});
    }
    return whole;
}

/// Unlike `conclusion` alone, it also holds in a smaller model that drops the premise.
GroundLiteral Conditions::implication(GroundLiteral premise, GroundLiteral conclusion) {
    std::array<Element, 2> elements{{{premise, Symbol::small(-1)}, {conclusion, Symbol::small(1)}}};
    std::ranges::sort(elements);
    return emitter_.aggregate({AggregateFunction::Sum, emitter_.set(elements), Symbol::small(0)});
}

AtomId Conditions::conditionalHead(const Rule& origin, GroundLiteral head, GroundLiteral condition,
                                   AtomId firstRecursive) {
    const auto [entry, isNew] = conditionalHeads_.try_emplace({head, condition});
    if (!isNew) {
        return entry->second;
    }
    const AtomId atom = entry->second = emitter_.addAuxiliaryAtom();
    const GroundLiteral conditionFails = negation(origin, condition);
    const GroundLiteral conditionHolds = negation(origin, conditionFails);
    emitter_.addRule(origin, std::array{head.id()}, std::array{GroundLiteral{atom}, condition});
    emitter_.addRule(origin, {}, std::array{GroundLiteral{atom}, conditionFails});
    // This follows from those two, but search would need a conflict for each disjunct to learn it.
    emitter_.addRule(origin, {}, std::array{GroundLiteral{atom}, ~head});
    const bool isRecursive = mayBeRecursive(condition, firstRecursive);
    emitter_.addRule(origin, {&atom, 1}, std::array{isRecursive ? implication(condition, head) : head, conditionHolds});
    return atom;
}

} // namespace dlpa::grounder
