// What a ground program is made of, whatever format carries it.
#pragma once

#include "common/containers/id.hpp"
#include "common/term/symbol.hpp"

#include <array>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace dlpa {

using AtomId = Id<struct AtomTag>;
using PredicateId = Id<struct PredicateTag>;
using SetId = Id<struct SetTag>;
using SourceId = Id<struct SourceTag>;

/// An atom, or its negation as failure.
using GroundLiteral = Signed<AtomId>;

/// Atom 0 is true in every interpretation. Declared atoms are numbered from 1.
inline constexpr GroundLiteral alwaysTrue{AtomId{0}};
inline constexpr GroundLiteral neverTrue = ~alwaysTrue;
inline constexpr std::uint32_t mostAtoms = 1U << 30U;

/// The name of Header::onlyForQuery among the features that a file requires.
inline constexpr std::string_view onlyForQueryFeature = "only-query";

/// What the program was made from.
struct Header {
    struct InputFile {
        std::string name;
        std::uint64_t size = 0;
        std::uint64_t hash = 0; ///< XXH64 of the content

        friend bool operator==(const InputFile&, const InputFile&) = default;
    };

    std::string producer;
    std::string dialect;
    std::vector<std::string> options;
    std::vector<InputFile> inputs;
    /// Atoms that the query does not need have been left out, so nothing else can be asked of the program.
    bool onlyForQuery = false;
};

enum class Visibility : std::uint8_t {
    Shown,
    Hidden,    ///< the user's, but left out of answer sets
    Auxiliary, ///< invented by the grounder
};

struct Predicate {
    std::string name;
    std::uint32_t arity = 0;
    bool negated = false; ///< strong negation
    Visibility visibility = Visibility::Shown;

    [[nodiscard]] Signature signature() const { return {name, arity, negated}; }
};

/// The statement that ground rules came from. Source 0 stands for none.
struct Source {
    std::string file;
    std::uint32_t line = 0;
    std::uint32_t column = 0;
    std::string text;
};

enum class FactOrigin : std::uint8_t { Input, Derived };

/// Argument tuples of one length, back to back. The count is separate because that length may be 0.
struct Tuples {
    std::size_t count = 0;
    std::span<const Symbol> terms;

    [[nodiscard]] std::size_t arity() const { return count == 0 ? 0 : terms.size() / count; }
    [[nodiscard]] std::span<const Symbol> operator[](std::size_t row) const {
        return terms.subspan(row * arity(), arity());
    }
};

/// One distinct tuple of a set, reduced to its first term. It is in the multiset while the literal holds.
struct Element {
    GroundLiteral literal;
    Symbol term;

    friend auto operator<=>(const Element&, const Element&) = default;
};

enum class AggregateFunction : std::uint8_t { Count, Sum, Times, Min, Max, Average, Any };
inline constexpr std::array<std::string_view, 7> aggregateFunctionNames{"count", "sum", "times", "min",
                                                                        "max",   "avg", "any"};

[[nodiscard]] constexpr std::string_view nameOf(AggregateFunction function) {
    return aggregateFunctionNames.at(static_cast<std::size_t>(function));
}

[[nodiscard]] constexpr std::optional<AggregateFunction> aggregateFunctionNamed(std::string_view name) {
    for (std::size_t index = 0; index < aggregateFunctionNames.size(); ++index) {
        if (aggregateFunctionNames.at(index) == name) {
            return static_cast<AggregateFunction>(index);
        }
    }
    return std::nullopt;
}

/// Defines an atom: the function has a value on the set that lies from `lower` to `upper` in term order, or outside.
/// The minimum of the empty set is #sup and its maximum #inf; sum and product skip what is not an integer.
struct Aggregate {
    AggregateFunction function = AggregateFunction::Count;
    SetId set;
    Symbol lower = Symbol::infimum();
    Symbol upper = Symbol::supremum();
    bool outside = false;
};

enum class HeadKind : std::uint8_t { Disjunction, Choice };

struct GroundRule {
    SourceId source;
    HeadKind kind = HeadKind::Disjunction;
    std::span<const AtomId> head;
    std::span<const GroundLiteral> body;

    [[nodiscard]] bool isConstraint() const { return kind == HeadKind::Disjunction && head.empty(); }
};

/// Each one charges its weight when its body holds, even if another is just like it.
struct WeakConstraint {
    SourceId source;
    Integer weight = 0;
    Integer level = 0;
    std::span<const GroundLiteral> body;
};

/// A term that answer sets list while the literal holds.
struct ShownTerm {
    Symbol term;
    GroundLiteral condition;
};

struct Query {
    std::string text;
    std::vector<std::string> variables;
    /// For each instance, the literal that says whether it holds, and a value for each variable.
    std::vector<GroundLiteral> conditions;
    std::vector<Symbol> values;
};

} // namespace dlpa
