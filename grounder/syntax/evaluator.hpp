#pragma once

#include "grounder/syntax/calls.hpp"

#include <optional>

namespace dlpa::grounder {

/// The values of a rule's variables.
using Frame = IdVector<Slot, Symbol>;

/// The integers that arithmetic is a relation on. A result outside makes an operation undefined, and under
/// #maxint so does an operand.
struct NumberDomain {
    Integer least = leastInteger;
    std::optional<Integer> greatest; ///< without it, a result beyond 64 bits is an error

    [[nodiscard]] bool contains(WideInteger value) const {
        return (least == leastInteger || value >= least) && (!greatest || value <= *greatest);
    }
};

/// A fault that shows only with particular values, such as an overflow.
struct InstanceError {
    Diagnostic diagnostic;
};

/// The integers from `first` to `last`.
struct IntegerRange {
    Integer first = 0;
    Integer last = -1;
};

/// Computes terms. Throws InstanceError.
class Evaluator {
public:
    Evaluator(SymbolTable& symbols, NumberDomain domain, Warnings& warnings, Calls& calls)
        : symbols_{symbols}, domain_{domain}, warnings_{warnings}, calls_{calls} {}

    [[nodiscard]] SymbolTable& symbols() const { return symbols_; }
    [[nodiscard]] const NumberDomain& domain() const { return domain_; }

    /// Nothing if the term is undefined, like `1/0` or `a+1`.
    [[nodiscard]] std::optional<Symbol> value(const Term& term, const Frame& frame) const {
        if (term.isSimple()) {
            return term.isVariable() ? frame[term.slot] : term.symbol;
        }
        return compoundValue(term, frame);
    }
    [[nodiscard]] std::optional<Integer> integer(const Term& term, const Frame& frame) const;

    /// The short cut for common arithmetic on small integers. It has no effects at all, and gives nothing wherever
    /// more care is needed.
    [[nodiscard]] std::optional<Integer> smallInteger(const Term& term, const Frame& frame) const {
        if (!term.isSimple()) {
            return smallResult(term, frame);
        }
        const Symbol symbol = term.isVariable() ? frame[term.slot] : term.symbol;
        return symbol.isSmall() ? std::optional{symbol.smallValue()} : std::nullopt;
    }

    /// Of a call with these terms as its arguments, and none if one is undefined. They last until the next call.
    [[nodiscard]] std::span<const Symbol> results(const Term& call, std::span<const Term> operands,
                                                  const Frame& frame) const;

    /// The negation of an integer, constant or function term.
    [[nodiscard]] std::optional<Symbol> negation(Symbol symbol, const Term& term) const;

    /// The values of `unknown` that may give a term, which is linear in it, the value `target`.
    /// The caller must still try them, because an operation on the way can leave the domain.
    [[nodiscard]] IntegerRange solve(const Term& term, Slot unknown, Symbol target, const Frame& frame) const;

private:
    /// coefficient * unknown + constant
    struct LinearForm {
        WideInteger coefficient;
        WideInteger constant;
    };

    [[nodiscard]] std::optional<Integer> smallResult(const Term& term, const Frame& frame) const;
    [[nodiscard]] std::optional<Symbol> compoundValue(const Term& term, const Frame& frame) const;
    [[nodiscard]] std::optional<Integer> checked(std::optional<WideInteger> result, const Term& term) const;
    [[nodiscard]] std::optional<Integer> operand(const Term& operand, const Term& operation, const Frame& frame) const;
    void warnUndefined(const Term& operation, std::string_view cause) const;
    [[nodiscard]] std::optional<LinearForm> linearForm(const Term& term, Slot unknown, const Frame& frame) const;

    SymbolTable& symbols_;
    NumberDomain domain_;
    Warnings& warnings_;
    Calls& calls_;
    mutable std::vector<Symbol> arguments_; ///< of the function terms under construction
};

[[nodiscard]] bool mentions(const Term& term, Slot variable);
[[nodiscard]] InstanceError overflowAt(Location place, std::string_view what);

} // namespace dlpa::grounder
