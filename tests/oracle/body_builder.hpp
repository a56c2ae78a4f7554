#pragma once

#include "tests/oracle/random.hpp"
#include "tests/oracle/syntax.hpp"
#include "tests/oracle/vocabulary.hpp"

#include <optional>
#include <utility>
#include <vector>

namespace dlpa::oracle {

/// Grows a conjunction that is safe after every step, because a literal only needs variables that are bound already.
class BodyBuilder {
public:
    /// Sets range over the `finished` predicates. A rule is `recursive` if its body may use its own layer.
    BodyBuilder(Random& random, Vocabulary& vocabulary, const std::vector<Signature>& finished, bool recursive)
        : random_{random}, vocabulary_{vocabulary}, finished_{finished}, recursive_{recursive} {}

    void addPositive(const Signature& signature);
    void addNegative(const Signature& signature);
    void addComparison();
    void addArithmetic();
    void addAggregate();
    void addAssignment();

    /// An atom without new variables, as a head needs it.
    Atom boundAtom(const Signature& signature);

    /// Mostly a variable, preferably one that was bound late, so that the last literals matter.
    Term boundTerm(Type type);

    [[nodiscard]] const std::vector<Literal>& literals() const& { return literals_; }
    [[nodiscard]] std::vector<Literal> literals() && { return std::move(literals_); }

private:
    struct BoundVariable {
        Variable variable = 0;
        Type type = Type::Any;
    };

    Term newVariable(Type type);
    Term argumentFor(Type column);
    std::optional<Term> boundVariable(Type type, Variable first = 0);
    Term operand();
    void addEquation();
    void limitNewestVariable();
    void addArithmeticTest(Operation operation);
    std::vector<Term> argumentsToSolve(Operation operation);
    Set randomSet(const std::vector<Signature>& signatures);
    Set buildSet(const std::vector<Signature>& signatures) &&;

    Random& random_;
    Vocabulary& vocabulary_;
    const std::vector<Signature>& finished_;
    bool recursive_;
    Variable nextVariable_ = 0;
    std::vector<BoundVariable> bound_;
    std::vector<Literal> literals_;
};

} // namespace dlpa::oracle
