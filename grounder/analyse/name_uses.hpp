// Where a program uses its constants, strings and function names.
#pragma once

#include "common/text/spelling.hpp"
#include "grounder/syntax/program.hpp"

#include <unordered_map>

namespace dlpa::grounder {

/// An argument of a predicate or of a function name, or the two sides of one comparison.
using Position = Id<struct PositionTag>;

/// The positions of a program. Those that a variable or a comparison links hold the same sort of values.
class Positions {
public:
    /// The first of the consecutive positions of its arguments.
    Position ofPredicate(PredicateId predicate, std::size_t arity) { return named(predicate.index() * 2 + 1, arity); }
    Position ofFunction(Symbol name, std::size_t arity) { return named(name.code(), arity); }
    Position fresh() { return add(1); }

    void link(Position left, Position right) { entries_[sortOf(left)].parent = sortOf(right); }
    [[nodiscard]] bool areLinked(Position left, Position right) { return sortOf(left) == sortOf(right); }
    /// Whether it is the only argument of a predicate, where programs declare their objects.
    [[nodiscard]] bool isDomain(Position position) const { return entries_[position].isDomain; }
    [[nodiscard]] std::size_t size() const { return entries_.size(); }

private:
    struct Entry {
        Position parent;
        bool isDomain = false;
    };

    /// `owner` is odd for a predicate.
    Position named(std::uint32_t owner, std::size_t arity);
    Position add(std::size_t count);
    Position sortOf(Position position);

    IdVector<Position, Entry> entries_;
    std::unordered_map<std::uint64_t, Position> firstOf_;
};

enum class NameRole : std::uint8_t {
    Supplied,   ///< in a fact or a head
    Read,       ///< in an atom of a body or a condition, or in a comparison
    Number,     ///< an operand, a bound or a weight
    Label,      ///< in a tuple or a shown term, where any name will do
    Defined,    ///< by #const
    Overridden, ///< by -c
};

struct NameUse {
    Symbol name;
    std::uint32_t arity;
    Position position;
    NameRole role;
    std::optional<Location> location; ///< plain facts and tables keep none
};

/// The uses in rules and definitions, as the user wrote them. Links the positions.
[[nodiscard]] std::vector<NameUse> namesInRules(const Program& program, Positions& positions);

template <class Visit>
void forEachNameIn(Symbol term, Position position, const SymbolTable& symbols, Positions& positions, const Visit& visit,
                   int depth = 0) {
    constexpr int deepest = 4; // beyond that, a plain fact holds only the value of a #const
    if (hasText(symbols.kind(term))) {
        visit(NameUse{term, 0, position, NameRole::Supplied, {}});
    } else if (symbols.kind(term) == SymbolKind::Function && depth < deepest) {
        const std::span<const Symbol> arguments = symbols.arguments(term);
        visit(NameUse{symbols.name(term), size32(arguments), position, NameRole::Supplied, {}});
        const Position first = positions.ofFunction(symbols.name(term), arguments.size());
        for (std::size_t index = 0; index < arguments.size(); ++index) {
            forEachNameIn(arguments[index], Position{first.index() + index}, symbols, positions, visit, depth + 1);
        }
    }
}

/// The uses in a predicate's plain facts, from the row `firstRow` on.
template <class Visit>
void forEachNameInFacts(const Program& program, PredicateId predicate, std::size_t firstRow, Positions& positions,
                        const Visit& visit) {
    const PredicateEntry& entry = program.predicates[predicate];
    const std::size_t arity = entry.predicate.arity;
    const Position first = entry.factCount > firstRow ? positions.ofPredicate(predicate, arity) : Position{};
    for (std::size_t start = firstRow * arity; start < entry.factArguments.size(); start += arity) {
        for (std::size_t index = 0; index < arity; ++index) {
            if (const Symbol term = entry.factArguments[start + index]; !term.isSmall()) {
                forEachNameIn(term, Position{first.index() + index}, program.symbols, positions, visit);
            }
        }
    }
}

} // namespace dlpa::grounder
