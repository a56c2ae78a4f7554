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
    } else if (auto* comparison = literal.template as<Comparison>()) {
        visit(comparison->left);
        visit(comparison->right);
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
    if (rule.penalty) {
        visit(rule.penalty->weight);
        visit(rule.penalty->level);
    }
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
    for (auto& literal : rule.body) {
        if (auto* aggregate = literal.template as<AggregateAtom>()) {
            visit(*aggregate);
        }
    }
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

} // namespace dlpa::grounder
