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

/// Likewise of Header::inSteps.
inline constexpr std::string_view stepsFeature = "steps";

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
    /// The program grows step by step, and is to be solved after each.
    bool inSteps = false;

    /// What a reader must support.
    [[nodiscard]] std::vector<std::string_view> features() const {
        std::vector<std::string_view> names(onlyForQuery ? 1 : 0, onlyForQueryFeature);
        names.insert(names.end(), inSteps ? 1 : 0, stepsFeature);
        return names;
    }
    /// False if the name is unknown.
    [[nodiscard]] bool addFeature(std::string_view name) {
        onlyForQuery = onlyForQuery || name == onlyForQueryFeature;
        inSteps = inSteps || name == stepsFeature;
        return name == onlyForQueryFeature || name == stepsFeature;
    }
};

/// For the tables of names below, which go by the values of an enumeration.
template <class Enumeration>
[[nodiscard]] constexpr std::string_view nameIn(std::span<const std::string_view> names, Enumeration value) {
    return names[static_cast<std::size_t>(value)];
}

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

/// The edges whose conditions hold in an answer set have no cycle.
struct GroundEdge {
    SourceId source;
    Symbol from;
    Symbol to;
    GroundLiteral condition;
};

/// A released atom is false for good.
enum class ExternalValue : std::uint8_t { Free, True, False, Released };
inline constexpr std::array<std::string_view, 4> externalValueNames{"free", "true", "false", "release"};

/// An atom whose truth is set from outside, for as long as it has no rule.
struct External {
    AtomId atom;
    ExternalValue value = ExternalValue::False;
};

/// True and False set the level and the sign together.
enum class Modifier : std::uint8_t { Level, Sign, Factor, Init, True, False };
inline constexpr std::array<std::string_view, 6> modifierNames{"level", "sign", "factor", "init", "true", "false"};

/// Says how search should decide an atom while the condition holds. It changes no answer set.
struct Heuristic {
    AtomId atom;
    Modifier modifier = Modifier::Level;
    Integer bias = 0;
    Integer priority = 0; ///< not negative
    std::span<const GroundLiteral> condition;
};

/// The result of a step after which no further one is wanted.
enum class StopCondition : std::uint8_t { Never, Satisfiable, Unsatisfiable, Unknown };
inline constexpr std::array<std::string_view, 4> stopConditionNames{"never", "satisfiable", "unsatisfiable", "unknown"};

struct Query {
    std::string text;
    std::vector<std::string> variables;
    /// For each instance, the literal that says whether it holds, and a value for each variable.
    std::vector<GroundLiteral> conditions;
    std::vector<Symbol> values;
};

} // namespace dlpa
