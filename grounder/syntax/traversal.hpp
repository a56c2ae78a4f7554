// Ways to walk a rule. Each takes its subject const or not, and passes that on.
#pragma once

#include "grounder/syntax/rule.hpp"

namespace dlpa::grounder {

template <class Terms, class Visit> void forEachOf(Terms& terms, const Visit& visit) {
    for (auto& term : terms) {
        visit(term);
    }
}

/// The literal's own terms, which for an aggregate are its guards.
template <class AnyLiteral, class Visit> void forEachOuterTerm(AnyLiteral& literal, const Visit& visit) {
    if (auto* atom = literal.template as<Atom>()) {
        forEachOf(atom->arguments, visit);
        forEachOf(atom->pooled, [&](auto& other) { forEachOf(other.arguments, visit); });
    } else if (auto* comparison = literal.template as<Comparison>()) {
        visit(comparison->left);
        visit(comparison->right);
        forEachOf(comparison->chain, [&](auto& link) { visit(link.term); });
    } else if (auto* range = literal.template as<Range>()) {
        visit(range->member);
        visit(range->lower);
        visit(range->upper);
    } else {
        for (auto& guard : literal.template as<AggregateAtom>()->guards) {
            visit(guard.term);
        }
    }
}

template <class AnyRule, class Visit> void forEachHeadTerm(AnyRule& rule, const Visit& visit) {
    for (auto& atom : rule.head) {
        forEachOf(atom.arguments, visit);
    }
    forEachOf(rule.writtenHead, [&](auto& literal) { forEachOuterTerm(literal, visit); });
    forEachOf(rule.terms, visit);
}

/// The terms outside aggregate elements. Their variables are the rule's global ones.
template <class AnyRule, class Visit> void forEachGlobalTerm(AnyRule& rule, const Visit& visit) {
    forEachHeadTerm(rule, visit);
    for (auto& literal : rule.body) {
        forEachOuterTerm(literal, visit);
    }
}

template <class AnyElement, class Visit> void forEachElementTerm(AnyElement& element, const Visit& visit) {
    forEachOf(element.tuple, visit);
    for (auto& literal : element.condition) {
        forEachOuterTerm(literal, visit);
    }
}

template <class AnyRule, class Visit> void forEachAggregate(AnyRule& rule, const Visit& visit) {
    for (auto* literals : {&rule.writtenHead, &rule.body}) {
        for (auto& literal : *literals) {
            if (auto* aggregate = literal.template as<AggregateAtom>()) {
                visit(*aggregate);
            }
        }
    }
    visit(rule.disjuncts);
}

template <class AnyRule, class Visit> void forEachElement(AnyRule& rule, const Visit& visit) {
    forEachAggregate(rule, [&](auto& aggregate) { forEachOf(aggregate.elements, visit); });
}

template <class AnyRule, class Visit> void forEachTerm(AnyRule& rule, const Visit& visit) {
    forEachGlobalTerm(rule, visit);
    forEachElement(rule, [&](auto& element) { forEachElementTerm(element, visit); });
}

/// The atoms in the conditions of an aggregate.
template <class Visit> void forEachNestedAtom(const AggregateAtom& aggregate, const Visit& visit) {
    for (const AggregateElement& element : aggregate.elements) {
        for (const Literal& literal : element.condition) {
            if (const auto* atom = literal.as<Atom>()) {
                visit(*atom);
            }
        }
    }
}

template <class Visit> void forEachHeadPredicate(const Rule& rule, const Visit& visit) {
    forEachOf(rule.head, [&](const Atom& atom) { visit(atom.predicate); });
    forEachOf(rule.disjuncts.elements,
              [&](const AggregateElement& disjunct) { visit(predicateIn(disjunct.tuple.front().symbol)); });
}

/// The atoms that a rule reads: those of its body, of its aggregates and of the conditions in its head.
template <class Visit> void forEachReadAtom(const Rule& rule, const Visit& visit) {
    for (const Literal& literal : rule.body) {
        if (const auto* atom = literal.as<Atom>()) {
            visit(*atom);
        }
    }
    forEachAggregate(rule, [&](const AggregateAtom& aggregate) { forEachNestedAtom(aggregate, visit); });
}

} // namespace dlpa::grounder
