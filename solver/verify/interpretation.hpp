// The definitions of format-spec/dlpg.md, as plainly as they can be run. Nothing here is shared with search.
#pragma once

#include "common/program/ground_program.hpp"

namespace dlpa::solver {

enum class Truth : std::uint8_t { False, Open, True };

/// A value for each atom.
class Interpretation : public IdVector<AtomId, Truth> {
public:
    using IdVector::IdVector;

    [[nodiscard]] bool holds(GroundLiteral literal) const {
        return (*this)[literal.id()] == (literal.negative() ? Truth::False : Truth::True);
    }
};

/// The terms of a set whose elements hold, and of those that still may.
struct Multiset {
    std::vector<Symbol> certain;
    std::vector<Symbol> possible;
};

/// With possible terms, the answer may be Open although they make no difference.
[[nodiscard]] Truth evaluate(const Aggregate& aggregate, const Multiset& terms, const SymbolTable& symbols);

} // namespace dlpa::solver
