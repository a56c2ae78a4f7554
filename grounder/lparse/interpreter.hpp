#pragma once

#include "grounder/lparse/settings.hpp"
#include "grounder/lparse/tree.hpp"

#include <map>

namespace dlpa::grounder::lparse {

using Bindings = std::map<std::string_view, Symbol>;

/// Computes expressions as Lparse does: constants while reading, and during grounding what the grounder has no
/// operator for. Throws InstanceError.
class Interpreter {
public:
    Interpreter(SymbolTable& symbols, const Settings& settings)
        : symbols_{symbols}, defaultWeight_{settings.defaultWeight}, separatesWeights_{settings.separatesWeights} {}

    /// It goes before those that came earlier.
    void declareWeight(Element declaration);
    [[nodiscard]] bool hasWeights() const { return !weights_.empty(); }

    [[nodiscard]] Symbol value(const Expression& expression, const Bindings& bindings, int depth = 0) const;
    [[nodiscard]] Symbol weightOf(Symbol atom, bool isNegative, int depth) const;
    [[nodiscard]] Symbol defaultWeight() const { return symbols_.integer(defaultWeight_); }
    /// What the grounder sorts as Lparse sorts the symbol: numbers by value, and all else by its text.
    [[nodiscard]] Symbol sortKey(Symbol symbol) const;

private:
    [[nodiscard]] Symbol result(const Expression& operation, std::span<const Symbol> operands) const;
    [[nodiscard]] bool matches(const Expression& pattern, Symbol symbol, Bindings& bindings) const;

    SymbolTable& symbols_;
    Integer defaultWeight_;
    bool separatesWeights_;
    std::vector<Element> weights_;
    // Positions among those.
    std::map<std::pair<Symbol, bool>, std::size_t> groundWeights_;
    std::vector<std::size_t> patterns_;
};

} // namespace dlpa::grounder::lparse
