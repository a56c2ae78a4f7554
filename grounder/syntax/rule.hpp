// Rules with variables. The parser builds them, and later stages simplify and annotate them in place.
#pragma once

#include "common/program/records.hpp"
#include "grounder/syntax/term.hpp"

#include <optional>
#include <string>
#include <variant>

namespace dlpa::grounder {

enum class Comparator : std::uint8_t { Less, LessOrEqual, Equal, NotEqual, GreaterOrEqual, Greater };

/// The same relation with its sides swapped.
[[nodiscard]] constexpr Comparator mirrored(Comparator comparator) {
    switch (comparator) {
    case Comparator::Less: return Comparator::Greater;
    case Comparator::LessOrEqual: return Comparator::GreaterOrEqual;
    case Comparator::GreaterOrEqual: return Comparator::LessOrEqual;
    case Comparator::Greater: return Comparator::Less;
    default: return comparator;
    }
}

[[nodiscard]] constexpr bool satisfies(std::strong_ordering order, Comparator comparator) {
    switch (comparator) {
    case Comparator::Less: return std::is_lt(order);
    case Comparator::LessOrEqual: return std::is_lteq(order);
    case Comparator::Equal: return std::is_eq(order);
    case Comparator::NotEqual: return std::is_neq(order);
    case Comparator::GreaterOrEqual: return std::is_gteq(order);
    case Comparator::Greater: break;
    }
    return std::is_gt(order);
}

struct Atom {
    PredicateId predicate;
    std::vector<Term> arguments;
    Location location;
};

struct Comparison {
    Term left;
    Comparator comparator = Comparator::Equal;
    Term right;
};

/// `member` is an integer from `lower` to `upper`.
struct Range {
    Term member;
    Term lower;
    Term upper;
    bool boundedByMaxInt = false; ///< #int is, an interval is not
};

struct Literal;
using Conjunction = std::vector<Literal>;

struct AggregateElement {
    std::vector<Term> tuple;
    Conjunction condition;
};

/// Reads `value of the aggregate`, `comparator`, `term`, whichever side it was written on.
struct Guard {
    Comparator comparator = Comparator::Equal;
    Term term;
};

struct AggregateAtom {
    AggregateFunction function = AggregateFunction::Count;
    std::vector<AggregateElement> elements;
    std::vector<Guard> guards;

    // Found by analysis.
    std::vector<Slot> globals;    ///< the rule's variables that occur in the elements
    std::optional<Slot> assigned; ///< the variable that its value may bind
};

struct Literal {
    std::variant<Atom, Comparison, Range, AggregateAtom> content;
    bool negative = false;
    Location location;

    template <class Kind> [[nodiscard]] const Kind* as() const { return std::get_if<Kind>(&content); }
    template <class Kind> [[nodiscard]] Kind* as() { return std::get_if<Kind>(&content); }
    [[nodiscard]] const Atom* positiveAtom() const { return negative ? nullptr : as<Atom>(); }
};

/// The `[weight:level]` of a weak constraint.
struct Penalty {
    Term weight;
    Term level;
};

struct Rule {
    std::vector<Atom> head;
    std::optional<Penalty> penalty;
    Conjunction body;
    Location location;
    std::string inventedText; ///< for a rule that the user did not write
    bool statesFacts = false; ///< written as a fact, though rewriting may have given it a body
    std::uint32_t slotCount = 0;
};

} // namespace dlpa::grounder
