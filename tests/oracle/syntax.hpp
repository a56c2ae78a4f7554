// The syntax tree that the generators draw, the printer spells and the oracle evaluates.
//
// A conjunction is stored in an order that proves it safe: each literal can be evaluated once those before it have
// been. Only the printed text is shuffled, so the oracle needs no planner.

#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>
#include <variant>
#include <vector>

namespace dlpa::oracle {

using Integer = std::int64_t;

/// A constant or a string, whose text is a literal of the generator.
struct Symbol {
    bool quoted = false;
    std::string_view text;

    friend bool operator==(const Symbol&, const Symbol&) = default;
    friend bool operator<(const Symbol& left, const Symbol& right) {
        return left.quoted != right.quoted ? right.quoted : left.text.compare(right.text) < 0;
    }
};

/// The order of the variant is the term order: integers, constants, strings.
using Value = std::variant<Integer, Symbol>;
using Tuple = std::vector<Value>;

/// Variables are numbered within a rule. Local ones start at `firstLocalVariable` in each set anew.
using Variable = std::size_t;
constexpr Variable firstLocalVariable = 24;
constexpr Variable variableLimit = 40;

struct Term {
    std::optional<Variable> variable;
    Value value;            ///< Unused for a variable.
    std::string_view alias; ///< If not empty, how the term is written: `_`, `#maxint` or the name of a `#const`.
};

inline Term valueTerm(const Value& value, std::string_view alias = {}) {
    return {std::nullopt, value, alias};
}

inline Term variableTerm(Variable variable, std::string_view alias = {}) {
    return {variable, {}, alias};
}

/// `p` and `-p` are two predicates.
struct Predicate {
    std::string_view name;
    bool stronglyNegated = false;
};

/// A position in `Program::predicates`.
using PredicateIndex = std::size_t;

struct Atom {
    PredicateIndex predicate = 0;
    std::vector<Term> arguments;
};

enum class Relation { Less, LessOrEqual, Equal, GreaterOrEqual, Greater, Unequal };

struct Comparison {
    Term left;
    Relation relation = Relation::Equal;
    Term right;
};

enum class Operation { Add, Subtract, Multiply, Divide, Modulo, Distance, Successor, Predecessor, Domain, Interval };

/// A built-in with its arguments in prefix order, the result last. `Domain` is #int/1 and `Interval` is #int/3.
struct Arithmetic {
    Operation operation = Operation::Add;
    std::vector<Term> arguments;
};

struct Literal;

struct Element {
    std::vector<Term> tuple;
    std::vector<Literal> conditions;
};

/// A symbolic set has one element. A ground set has any number, each in angle brackets.
struct Set {
    bool symbolic = false;
    std::vector<Element> elements;
};

enum class Function { Count, Sum, Times, Min, Max };

struct Guard {
    Relation relation = Relation::Equal;
    Term bound;
};

/// `left.bound left.relation function(set) right.relation right.bound`
struct Aggregate {
    Function function = Function::Count;
    Set set;
    std::optional<Guard> left;
    std::optional<Guard> right;
};

struct Literal {
    std::variant<Atom, Comparison, Arithmetic, Aggregate> atom;
    bool negated = false;
};

/// The bracket of a weak constraint. A missing part means 1.
struct Penalty {
    std::optional<Term> weight;
    std::optional<Term> level;
};

/// A fact, rule or integrity constraint, or with a penalty a weak constraint.
struct Rule {
    std::vector<Atom> head;
    std::vector<Literal> body;
    std::optional<Penalty> penalty = std::nullopt;
};

inline bool isFact(const Rule& rule) {
    return rule.head.size() == 1 && rule.body.empty();
}

/// `predicate(first..last).`
struct RangeFact {
    PredicateIndex predicate = 0;
    Term first;
    Term last;
};

struct Program {
    std::optional<Integer> maxInteger;
    std::vector<Term> namedConstants; ///< Each is `#const alias = value.`
    std::vector<Predicate> predicates;
    std::vector<RangeFact> ranges;
    std::vector<Rule> rules;
};

} // namespace dlpa::oracle
