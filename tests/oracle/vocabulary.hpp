// The values and predicates of one program with variables.
//
// Values are few, so that joins find partners. Columns are typed, so that a generator knows which variables are sure
// to be integers: only those may be guards, weights or levels.

#pragma once

#include "tests/oracle/random.hpp"
#include "tests/oracle/syntax.hpp"

#include <optional>
#include <vector>

namespace dlpa::oracle {

enum class Type { Number, Any };

struct Signature {
    PredicateIndex predicate = 0;
    std::vector<Type> columns;
    bool deterministic = true; ///< If false, it may still be deterministic by chance.
};

class Vocabulary {
public:
    /// Declares the program's #maxint and #const, if it is to have any.
    Vocabulary(Random& random, Program& program);

    [[nodiscard]] bool hasMaxInteger() const { return program_.maxInteger.has_value(); }

    /// The integer, written now and then as the `#const` or `#maxint` that equals it.
    Term spell(Integer integer);

    /// Integers may exceed #maxint.
    Term randomValue(Type type);

    std::vector<Type> randomColumns(int arity);
    Signature addPredicate(std::vector<Type> columns, bool deterministic);

    /// A new predicate with the columns of the given one: its strong negation, unless that exists already.
    Signature addOpposite(const Signature& signature, bool deterministic);

private:
    Term spellValue(const Value& value);

    Random& random_;
    Program& program_;
    std::vector<Value> integers_;
    std::vector<Value> mixedValues_;
    std::size_t usedNames_ = 0;
};

} // namespace dlpa::oracle
