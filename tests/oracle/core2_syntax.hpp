// The syntax tree of a `core2` program. It is ground but for the variable of an assignment, and its atoms are the bits
// of a word, so that the tree itself can be evaluated.

#pragma once

#include "tests/oracle/ground_program.hpp"
#include "tests/oracle/syntax.hpp"

#include <array>
#include <optional>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

namespace dlpa::oracle::core2 {

/// The terms between the integers and #sup, in term order. None looks like an atom, so that showing one is unambiguous.
inline constexpr std::array symbolTexts{"x", "y", "\"s\"", "f(1)", "(1,2)"};

enum class TermKind { Infimum, Number, Symbol, Supremum };

/// Pairs compare in term order. The integer of a symbol is its position in `symbolTexts`.
using Term = std::pair<TermKind, Integer>;
using Tuple = std::vector<Term>;

constexpr Term infimum{TermKind::Infimum, 0};
constexpr Term supremum{TermKind::Supremum, 0};

constexpr Term number(Integer value) {
    return {TermKind::Number, value};
}

constexpr bool isNumber(const Term& term) {
    return term.first == TermKind::Number;
}

struct Atom {
    std::string_view name;
    std::optional<Term> argument = std::nullopt;
};

/// A position in `Program::atoms`.
using AtomIndex = std::size_t;

constexpr bool contains(AtomSet atoms, AtomIndex atom) {
    return (atoms >> atom & 1U) != 0;
}

enum class Sign { Positive, Not, NotNot };

struct Literal {
    Sign sign = Sign::Positive;
    std::variant<AtomIndex, bool> atom; ///< The Booleans are #true and #false.

    friend bool operator==(const Literal&, const Literal&) = default;
};

using Condition = std::vector<Literal>;

/// `literal : condition`, or a plain literal if the condition is empty.
struct Conditional {
    Literal literal;
    Condition condition;
};

enum class Function { Count, Sum, PositiveSum, Times, Min, Max, Average, Any };

struct Element {
    Tuple tuple;
    Condition condition;
};

/// Reads `value relation bound`, on whichever side it is printed.
struct Guard {
    Relation relation = Relation::Equal;
    Term bound;
};

struct Aggregate {
    Function function = Function::Count;
    std::vector<Element> elements;
    std::vector<Guard> guards; ///< Two at most.

    /// Whether each condition starts with a literal that is printed apart: the one that a head may choose, or that
    /// braces count.
    bool hasLeadingLiterals = false;

    /// Whether it is written `{a : b; c}`. It is then a count whose tuples are equal where the leading literals are.
    bool inBraces = false;
};

struct AggregateLiteral {
    Sign sign = Sign::Positive;
    Aggregate aggregate;
};

struct Body {
    std::vector<Conditional> literals;
    std::vector<AggregateLiteral> aggregates;
};

/// Empty in a constraint.
using Disjunction = std::vector<Conditional>;

struct Rule {
    std::variant<Disjunction, Aggregate> head;
    Body body;
};

/// `name(X) :- X = aggregate, condition.` The program has an atom of that name for each value that X can take.
struct Assignment {
    std::string_view name;
    Aggregate aggregate;
    Condition condition;
};

/// `weight@level,terms`, paid once however many statements ask for it.
struct Penalty {
    Term weight;
    Integer level = 0;
    Tuple terms;
};

struct WeakConstraint {
    Penalty penalty;
    Body body;
};

struct ShownTerm {
    Term term;
    Body body;
};

struct Program {
    std::vector<Atom> atoms;
    std::vector<Rule> rules;
    std::vector<Assignment> assignments;
    std::vector<WeakConstraint> weakConstraints;
    std::optional<std::vector<Atom>> shownSignatures; ///< One atom stands for its predicate. Nothing shows them all.
    std::vector<ShownTerm> shownTerms;
};

} // namespace dlpa::oracle::core2
