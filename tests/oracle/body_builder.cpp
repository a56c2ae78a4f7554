#include "tests/oracle/body_builder.hpp"

#include "tests/oracle/random_parts.hpp"

#include <algorithm>
#include <iterator>

namespace dlpa::oracle {
namespace {

std::size_t arityOf(Operation operation) {
    switch (operation) {
    case Operation::Domain: return 1;
    case Operation::Successor:
    case Operation::Predecessor: return 2;
    default: return 3;
    }
}

/// The predicates that can give a set a local variable.
std::vector<Signature> withArguments(std::vector<Signature> signatures) {
    std::erase_if(signatures, [](const Signature& signature) { return signature.columns.empty(); });
    return signatures;
}

} // namespace

Term BodyBuilder::newVariable(Type type) {
    bound_.push_back({nextVariable_, type});
    return variableTerm(nextVariable_++);
}

std::optional<Term> BodyBuilder::boundVariable(Type type, Variable first) {
    std::optional<Term> chosen;
    for (const BoundVariable& candidate : bound_) {
        const bool fits = candidate.variable >= first && (type == Type::Any || candidate.type == Type::Number);
        if (fits && (!chosen || random_.percent(55))) {
            chosen = variableTerm(candidate.variable);
        }
    }
    return chosen;
}

Term BodyBuilder::boundTerm(Type type) {
    const std::optional<Term> variable = boundVariable(type);
    return variable && random_.percent(92) ? *variable : vocabulary_.randomValue(type);
}

Atom BodyBuilder::boundAtom(const Signature& signature) {
    Atom atom{signature.predicate, {}};
    for (const Type column : signature.columns) {
        Term term = boundTerm(column);
        if (!atom.arguments.empty() && term.variable == atom.arguments.back().variable) {
            term = boundTerm(column); // Makes p(X,X) rarer than p(X,Y).
        }
        atom.arguments.push_back(term);
    }
    return atom;
}

Term BodyBuilder::argumentFor(Type column) {
    if (random_.percent(6)) {
        return vocabulary_.randomValue(column);
    }
    if (random_.percent(10)) {
        return variableTerm(nextVariable_++, "_");
    }
    if (bound_.empty() || !random_.percent(literals_.empty() && nextVariable_ < firstLocalVariable ? 10 : 45)) {
        return newVariable(column);
    }
    BoundVariable& joined = bound_[random_.below(bound_.size())];
    if (column == Type::Number) {
        joined.type = Type::Number;
    }
    return variableTerm(joined.variable);
}

void BodyBuilder::addPositive(const Signature& signature) {
    Atom atom{signature.predicate, {}};
    for (const Type column : signature.columns) {
        atom.arguments.push_back(argumentFor(column));
    }
    literals_.push_back({std::move(atom)});
}

void BodyBuilder::addNegative(const Signature& signature) {
    literals_.push_back({boundAtom(signature), true});
}

void BodyBuilder::addComparison() {
    if (random_.percent(18)) {
        addEquation();
        return;
    }
    Comparison comparison{boundTerm(Type::Any),
                          random_.oneOf({Relation::Less, Relation::LessOrEqual, Relation::Equal,
                                         Relation::GreaterOrEqual, Relation::Greater, Relation::Unequal}),
                          boundTerm(Type::Any)};
    if (comparison.left.variable == comparison.right.variable && random_.percent(95)) {
        comparison.right = vocabulary_.randomValue(random_.percent(70) ? Type::Number : Type::Any);
    }
    if (random_.percent(30)) {
        std::swap(comparison.left, comparison.right);
    }
    literals_.push_back({comparison, random_.percent(15)});
}

/// Binds a new variable by `=`, from either side.
void BodyBuilder::addEquation() {
    const Type type = random_.percent(60) ? Type::Number : Type::Any;
    Comparison equation{boundTerm(type), Relation::Equal, newVariable(type)};
    if (random_.percent(60)) {
        std::swap(equation.left, equation.right);
    }
    literals_.push_back({equation});
}

/// Now and then not an integer, which makes the built-in false.
Term BodyBuilder::operand() {
    if (random_.percent(30)) {
        return vocabulary_.spell(random_.oneOf({0, 1, 1, 2, 2, 3}));
    }
    return boundTerm(random_.percent(85) ? Type::Number : Type::Any);
}

void BodyBuilder::addArithmetic() {
    Operation operation =
        random_.oneOf({Operation::Add, Operation::Add, Operation::Subtract, Operation::Subtract, Operation::Multiply,
                       Operation::Multiply, Operation::Divide, Operation::Modulo, Operation::Distance,
                       Operation::Successor, Operation::Predecessor, Operation::Domain, Operation::Interval});
    if (operation == Operation::Domain && !vocabulary_.hasMaxInteger()) {
        operation = Operation::Interval;
    }
    if (random_.percent(22)) {
        addArithmeticTest(operation);
        return;
    }
    literals_.push_back({Arithmetic{operation, argumentsToSolve(operation)}});
    if (!vocabulary_.hasMaxInteger()) {
        limitNewestVariable();
    }
}

/// A recursive rule that computes integers could go on for ever.
void BodyBuilder::limitNewestVariable() {
    if (recursive_) {
        const Term newest = variableTerm(bound_.back().variable);
        literals_.push_back({Comparison{newest, Relation::Less, valueTerm(random_.between(3, 9))}});
    }
}

void BodyBuilder::addArithmeticTest(Operation operation) {
    Arithmetic test{operation, {}};
    while (test.arguments.size() < arityOf(operation)) {
        test.arguments.push_back(operand());
    }
    literals_.push_back({std::move(test), random_.percent(60)});
}

/// Arguments with at least one new variable, in positions that the built-in can bind.
std::vector<Term> BodyBuilder::argumentsToSolve(Operation operation) {
    std::vector<Term> arguments(arityOf(operation));
    std::ranges::generate(arguments, [this] { return operand(); });
    const bool anyPosition = vocabulary_.hasMaxInteger() && operation != Operation::Interval;
    const bool linear =
        operation == Operation::Add || operation == Operation::Subtract || operation == Operation::Multiply;
    std::size_t unknown = arguments.size() - 1;
    if ((anyPosition || linear) && random_.percent(55)) {
        unknown = random_.below(arguments.size());
    }
    arguments[unknown] = newVariable(Type::Number);
    if (operation == Operation::Multiply && unknown < 2 && !anyPosition) {
        arguments[1 - unknown] = valueTerm(random_.between(1, 3));
    }
    if (anyPosition && random_.percent(20)) {
        const std::size_t other = random_.below(arguments.size());
        if (other != unknown) {
            arguments[other] = random_.percent(40) ? arguments[unknown] : newVariable(Type::Number);
        }
    }
    return arguments;
}

/// Builds the set in a scope of its own, which sees the global variables bound so far.
Set BodyBuilder::randomSet(const std::vector<Signature>& signatures) {
    BodyBuilder scope{random_, vocabulary_, finished_, recursive_};
    scope.bound_ = bound_;
    scope.nextVariable_ = firstLocalVariable;
    return std::move(scope).buildSet(signatures);
}

Set BodyBuilder::buildSet(const std::vector<Signature>& signatures) && {
    // The first atom has a local variable for the tuple. Late predicates are preferred, as they tend to be guessed.
    const std::vector<Signature> sources = withArguments(signatures);
    const std::size_t index = random_.below(sources.size());
    const Signature& source = sources[std::max(index, random_.below(sources.size()))];
    const std::size_t localColumn = random_.below(source.columns.size());
    Atom atom{source.predicate, {}};
    for (const Type column : source.columns) {
        atom.arguments.push_back(atom.arguments.size() == localColumn ? newVariable(column) : argumentFor(column));
    }
    literals_.push_back({std::move(atom)});

    for (int count = random_.oneOf({0, 0, 1, 1, 2}); count > 0; --count) {
        switch (random_.between(0, 6)) {
        case 0:
        case 1: addPositive(random_.pick(signatures)); break;
        case 2:
        case 3: addNegative(random_.pick(signatures)); break;
        case 4: addArithmetic(); break;
        default: addComparison();
        }
    }

    const Term anyLocal = boundVariable(Type::Any, firstLocalVariable).value();
    std::vector<Term> tuple{random_.percent(85) ? boundVariable(Type::Number, firstLocalVariable).value_or(anyLocal)
                                                : anyLocal};
    for (const BoundVariable& local : bound_) {
        if (local.variable >= firstLocalVariable && local.variable != tuple.front().variable && random_.percent(55)) {
            tuple.push_back(variableTerm(local.variable));
        }
    }
    return {true, {{std::move(tuple), std::move(literals_)}}};
}

void BodyBuilder::addAggregate() {
    const auto* previous = literals_.empty() ? nullptr : std::get_if<Aggregate>(&literals_.back().atom);
    Aggregate aggregate{randomFunction(random_),
                        previous != nullptr && random_.percent(40) ? previous->set : randomSet(finished_), std::nullopt,
                        std::nullopt};
    const int largest = aggregate.function == Function::Sum || aggregate.function == Function::Times ? 5 : 3;
    addGuards(aggregate, random_, [&] {
        const std::optional<Term> variable = boundVariable(Type::Number);
        if (variable && random_.percent(40)) {
            return *variable;
        }
        return vocabulary_.spell(random_.percent(50) ? random_.between(1, 2) : random_.between(0, largest));
    });
    literals_.push_back({std::move(aggregate), random_.percent(30)});
}

void BodyBuilder::addAssignment() {
    std::vector<Signature> deterministic;
    std::ranges::copy_if(finished_, std::back_inserter(deterministic), &Signature::deterministic);
    Aggregate aggregate{randomFunction(random_), randomSet(deterministic), std::nullopt, std::nullopt};
    const Guard guard{Relation::Equal, newVariable(Type::Number)};
    (random_.percent(50) ? aggregate.left : aggregate.right) = guard;
    if (random_.percent(4)) {
        aggregate.left = aggregate.right = guard;
    }
    literals_.push_back({std::move(aggregate)});
    limitNewestVariable();
}

} // namespace dlpa::oracle
