// Generate and test, literal by literal. Arithmetic is never solved for a variable: every candidate is tried.

#include "tests/oracle/substitutions.hpp"

#include "tests/oracle/builtins.hpp"

#include <algorithm>

namespace dlpa::oracle {
namespace {

/// Keeps the candidates few, and computed integers far from an overflow, which would be an error.
constexpr Integer computedIntegerLimit = 200;

} // namespace

const Value& Substitutions::valueOf(const Term& term) const {
    return term.variable ? values_.at(*term.variable).value() : term.value;
}

Tuple Substitutions::valuesOf(const std::vector<Term>& terms) const {
    Tuple values;
    values.reserve(terms.size());
    for (const Term& term : terms) {
        values.push_back(valueOf(term));
    }
    return values;
}

GroundAggregate Substitutions::instanceOf(const Aggregate& aggregate, bool negated) {
    const auto groundGuard = [this](const std::optional<Guard>& guard) -> std::optional<GroundGuard> {
        if (!guard) {
            return std::nullopt;
        }
        return GroundGuard{guard->relation, static_cast<Amount>(std::get<Integer>(valueOf(guard->bound)))};
    };
    return {aggregate.function, instanceOf(aggregate.set), groundGuard(aggregate.left), groundGuard(aggregate.right),
            negated};
}

std::vector<GroundTuple> Substitutions::instanceOf(const Set& set) {
    std::vector<GroundTuple> tuples;
    for (const Element& element : set.elements) {
        forEach(element.conditions, [&](Conjunction condition) {
            Tuple terms = valuesOf(element.tuple);
            const auto known = std::ranges::find(tuples, terms, &GroundTuple::terms);
            if (known == tuples.end()) {
                tuples.push_back({std::move(terms), {condition}});
            } else {
                known->conditions.push_back(condition);
            }
        });
    }
    return tuples;
}

void Substitutions::extend(Progress progress) {
    if (progress.remaining.empty()) {
        progress.visit(progress.undecided);
        return;
    }
    const Literal& literal = progress.remaining.front();
    progress.remaining = progress.remaining.subspan(1);
    std::visit([&](const auto& atom) { this->match(atom, literal.negated, progress); }, literal.atom);
}

void Substitutions::match(const Atom& atom, bool negated, Progress progress) {
    if (!negated) {
        for (const KnownAtom& known : atoms_.atomsOf(atom.predicate)) {
            Progress withAtom = progress;
            withAtom.undecided.positive |= known.bit;
            unify(atom.arguments, known.arguments, withAtom);
        }
        return;
    }
    if (const KnownAtom* known = atoms_.find(atom.predicate, valuesOf(atom.arguments))) {
        if (known->isCertain()) {
            return;
        }
        progress.undecided.negative |= known->bit;
    }
    extend(progress);
}

void Substitutions::match(const Comparison& comparison, bool negated, Progress progress) {
    const bool mayBind = comparison.relation == Relation::Equal && !negated;
    if (mayBind && isUnbound(comparison.left)) {
        assign(comparison.left, valueOf(comparison.right), progress);
    } else if (mayBind && isUnbound(comparison.right)) {
        assign(comparison.right, valueOf(comparison.left), progress);
    } else if (related(valueOf(comparison.left), comparison.relation, valueOf(comparison.right)) != negated) {
        extend(progress);
    }
}

void Substitutions::match(const Arithmetic& arithmetic, bool negated, Progress progress) {
    const auto unbound = std::ranges::find_if(arithmetic.arguments, [&](const Term& term) { return isUnbound(term); });
    if (negated || unbound == arithmetic.arguments.end()) {
        if (holds(arithmetic) != negated) {
            extend(progress);
        }
        return;
    }
    const Integer largest = largestCandidate(arithmetic);
    std::optional<Value>& value = values_.at(*unbound->variable);
    for (Integer candidate = 0; candidate <= largest; ++candidate) {
        value = candidate;
        match(arithmetic, negated, progress);
    }
    value.reset();
}

void Substitutions::match(const Aggregate& aggregate, bool negated, Progress progress) {
    if (!dependencies_.isDeterministic(aggregate.set)) {
        extend(progress);
        return;
    }
    // No undecided atom occurs in the set, so one interpretation is as good as another.
    constexpr AtomSet anyInterpretation = 0;
    const Guard& guard = aggregate.left ? *aggregate.left : aggregate.right.value();
    const bool assigns = !negated && guard.relation == Relation::Equal && isUnbound(guard.bound);
    if (!assigns) {
        if (instanceOf(aggregate, negated).holdsIn(anyInterpretation)) {
            extend(progress);
        }
        return;
    }
    const GroundAggregate unguarded{aggregate.function, instanceOf(aggregate.set), std::nullopt, std::nullopt};
    if (const std::optional<Amount> amount = unguarded.valueIn(anyInterpretation)) {
        if (*amount > computedIntegerLimit) {
            throw TooLarge{};
        }
        assign(guard.bound, static_cast<Integer>(*amount), progress);
    }
}

void Substitutions::unify(std::span<const Term> terms, std::span<const Value> values, Progress progress) {
    if (terms.empty()) {
        extend(progress);
    } else if (isUnbound(terms.front())) {
        std::optional<Value>& value = values_.at(*terms.front().variable);
        value = values.front();
        unify(terms.subspan(1), values.subspan(1), progress);
        value.reset();
    } else if (valueOf(terms.front()) == values.front()) {
        unify(terms.subspan(1), values.subspan(1), progress);
    }
}

void Substitutions::assign(const Term& variable, const Value& value, Progress progress) {
    unify({&variable, 1}, {&value, 1}, progress);
}

bool Substitutions::holds(const Arithmetic& arithmetic) const {
    std::array<Integer, 3> arguments{};
    std::size_t count = 0;
    for (const Term& term : arithmetic.arguments) {
        const auto* integer = std::get_if<Integer>(&valueOf(term));
        if (integer == nullptr) {
            return false;
        }
        arguments.at(count++) = *integer;
    }
    return arithmeticHolds(arithmetic.operation, std::span{arguments}.first(count), maxInteger_);
}

/// Without #maxint only one argument is unknown, and it cannot exceed both the sum of the others plus one and their
/// product.
Integer Substitutions::largestCandidate(const Arithmetic& arithmetic) const {
    if (maxInteger_) {
        return *maxInteger_;
    }
    Integer sum = 0;
    Integer product = arithmetic.operation == Operation::Multiply ? 1 : 0;
    for (const Term& term : arithmetic.arguments) {
        if (!isUnbound(term) && std::holds_alternative<Integer>(valueOf(term))) {
            sum += std::get<Integer>(valueOf(term));
            product *= std::get<Integer>(valueOf(term));
        }
    }
    const Integer largest = std::max(sum + 1, product);
    if (largest > computedIntegerLimit) {
        throw TooLarge{};
    }
    return largest;
}

} // namespace dlpa::oracle
