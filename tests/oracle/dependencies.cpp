#include "tests/oracle/dependencies.hpp"

#include <algorithm>
#include <stdexcept>

namespace dlpa::oracle {

Dependencies::Dependencies(const Program& program) : below_(program.predicates.size()) {
    for (PredicateIndex predicate = 0; predicate < below_.size(); ++predicate) {
        below_[predicate].set(predicate);
    }
    for (bool grown = true; grown;) {
        grown = false;
        for (const Rule& rule : program.rules) {
            grown = passOnDependencies(rule) || grown;
        }
    }
    for (const Rule& rule : program.rules) {
        markGuesses(rule);
    }
}

bool Dependencies::isRecursive(const Rule& rule) const {
    return !rule.head.empty() && std::ranges::any_of(rule.body, [&](const Literal& literal) {
        return !literal.negated && below(literal).test(rule.head.front().predicate);
    });
}

Dependencies::PredicateSet Dependencies::below(const Literal& literal) const {
    if (const auto* atom = std::get_if<Atom>(&literal.atom)) {
        return below_[atom->predicate];
    }
    const auto* aggregate = std::get_if<Aggregate>(&literal.atom);
    return aggregate != nullptr ? below(aggregate->set) : PredicateSet{};
}

Dependencies::PredicateSet Dependencies::below(const Set& set) const {
    PredicateSet predicates;
    for (const Element& element : set.elements) {
        for (const Literal& condition : element.conditions) {
            predicates |= below(condition);
        }
    }
    return predicates;
}

/// The atoms of one head depend on each other, since the paper's level mappings give them one level.
bool Dependencies::passOnDependencies(const Rule& rule) {
    PredicateSet predicates;
    for (const Atom& atom : rule.head) {
        predicates |= below_[atom.predicate];
    }
    for (const Literal& literal : rule.body) {
        predicates |= below(literal);
    }
    bool grown = false;
    for (const Atom& atom : rule.head) {
        grown = grown || below_[atom.predicate] != predicates;
        below_[atom.predicate] = predicates;
    }
    return grown;
}

void Dependencies::markGuesses(const Rule& rule) {
    if (rule.head.empty()) {
        return;
    }
    const PredicateIndex head = rule.head.front().predicate;
    if (rule.head.size() > 1) {
        guessed_.set(head);
    }
    for (const Literal& literal : rule.body) {
        const bool recursive = below(literal).test(head);
        if (recursive && std::holds_alternative<Aggregate>(literal.atom)) {
            throw std::logic_error{"the generator drew a recursion through an aggregate"};
        }
        if (recursive && literal.negated) {
            guessed_.set(head);
        }
    }
}

} // namespace dlpa::oracle
