#pragma once

#include "tests/oracle/atom_table.hpp"
#include "tests/oracle/dependencies.hpp"
#include "tests/oracle/ground_program.hpp"
#include "tests/oracle/syntax.hpp"

#include <array>
#include <functional>
#include <optional>
#include <span>

namespace dlpa::oracle {

/// Walks through the substitutions of a conjunction. It skips only those that make the conjunction false in every
/// answer set: for a built-in, an atom that is underivable or certain, or an aggregate over deterministic predicates.
class Substitutions {
public:
    /// Receives the conjunction's undecided standard literals.
    using Visitor = std::function<void(Conjunction)>;

    Substitutions(const Program& program, const Dependencies& dependencies, const AtomTable& atoms)
        : maxInteger_{program.maxInteger}, dependencies_{dependencies}, atoms_{atoms} {}

    /// Visits each substitution once. The visitor must not add to the atom table.
    void forEach(std::span<const Literal> literals, const Visitor& visit) { extend({literals, {}, visit}); }

    // These apply the substitution that is being visited, and throw if it leaves a global variable unbound.
    [[nodiscard]] const Value& valueOf(const Term& term) const;
    [[nodiscard]] Tuple valuesOf(const std::vector<Term>& terms) const;
    [[nodiscard]] GroundAggregate instanceOf(const Aggregate& aggregate, bool negated);

private:
    /// How far the walk has come: what is left to match, and what the literals before it require.
    struct Progress {
        std::span<const Literal> remaining;
        Conjunction undecided;
        const Visitor& visit;
    };

    void extend(Progress progress);
    void match(const Atom& atom, bool negated, Progress progress);
    void match(const Comparison& comparison, bool negated, Progress progress);
    void match(const Arithmetic& arithmetic, bool negated, Progress progress);
    void match(const Aggregate& aggregate, bool negated, Progress progress);
    void unify(std::span<const Term> terms, std::span<const Value> values, Progress progress);
    void assign(const Term& variable, const Value& value, Progress progress);

    [[nodiscard]] bool isUnbound(const Term& term) const { return term.variable && !values_.at(*term.variable); }
    [[nodiscard]] bool holds(const Arithmetic& arithmetic) const;
    [[nodiscard]] Integer largestCandidate(const Arithmetic& arithmetic) const;
    [[nodiscard]] std::vector<GroundTuple> instanceOf(const Set& set);

    std::optional<Integer> maxInteger_;
    const Dependencies& dependencies_;
    const AtomTable& atoms_;
    std::array<std::optional<Value>, variableLimit> values_;
};

} // namespace dlpa::oracle
