#include "solver/verify/interpretation.hpp"

#include <algorithm>

namespace dlpa::solver {
namespace {

Truth truthOf(bool holds) {
    return holds ? Truth::True : Truth::False;
}

/// The guards, applied to terms and to exact numbers.
struct Guards {
    const Aggregate& aggregate;
    const SymbolTable& symbols;

    /// For a value that is known to lie from `least` to `greatest`. `order` compares one with a guard.
    template <class Value, class Order> [[nodiscard]] Truth judge(Value least, Value greatest, Order order) const {
        if (std::is_gteq(order(least, aggregate.lower)) && std::is_lteq(order(greatest, aggregate.upper))) {
            return truthOf(!aggregate.outside);
        }
        if (std::is_lt(order(greatest, aggregate.lower)) || std::is_gt(order(least, aggregate.upper))) {
            return truthOf(aggregate.outside);
        }
        return Truth::Open;
    }

    [[nodiscard]] Truth onTerms(Symbol least, Symbol greatest) const {
        return judge(least, greatest, [&](Symbol term, Symbol guard) { return symbols.compare(term, guard); });
    }

    [[nodiscard]] Truth onNumbers(WideInteger least, WideInteger greatest, WideInteger denominator = 1) const {
        return judge(least, greatest, [&](WideInteger number, Symbol guard) {
            if (symbols.isInteger(guard)) {
                return number <=> symbols.value(guard) * denominator;
            }
            return guard == Symbol::infimum() ? std::strong_ordering::greater : std::strong_ordering::less;
        });
    }
};

std::vector<Integer> integersIn(const std::vector<Symbol>& terms, const SymbolTable& symbols) {
    std::vector<Integer> integers;
    for (const Symbol term : terms) {
        if (symbols.isInteger(term)) {
            integers.push_back(symbols.value(term));
        }
    }
    return integers;
}

WideInteger sumOf(const std::vector<Integer>& integers, Integer least, Integer greatest) {
    WideInteger sum = 0;
    for (const Integer integer : integers) {
        sum += std::clamp(integer, least, greatest);
    }
    return sum;
}

/// A product beyond 64 bits is beyond every guard, so only its sign counts.
WideInteger productOf(const std::vector<Integer>& integers) {
    constexpr WideInteger beyond = WideInteger{greatestInteger} + 2;
    WideInteger product = 1;
    for (const Integer integer : integers) {
        product = std::clamp(product * integer, -beyond, beyond);
    }
    return product;
}

Truth evaluateExtremum(const Guards& guards, const Multiset& terms, bool minimum) {
    const auto best = [&](Symbol start, const std::vector<Symbol>& others) {
        for (const Symbol other : others) {
            start = guards.symbols.less(other, start) == minimum ? other : start;
        }
        return start;
    };
    const Symbol certain = best(minimum ? Symbol::supremum() : Symbol::infimum(), terms.certain);
    const Symbol possible = best(certain, terms.possible);
    return minimum ? guards.onTerms(possible, certain) : guards.onTerms(certain, possible);
}

} // namespace

Truth evaluate(const Aggregate& aggregate, const Multiset& terms, const SymbolTable& symbols) {
    const Guards guards{aggregate, symbols};
    const auto isAccepted = [&](Symbol term) { return guards.onTerms(term, term) == Truth::True; };
    switch (aggregate.function) {
    case AggregateFunction::Count:
        return guards.onNumbers(terms.certain.size(), terms.certain.size() + terms.possible.size());
    case AggregateFunction::Min: return evaluateExtremum(guards, terms, true);
    case AggregateFunction::Max: return evaluateExtremum(guards, terms, false);
    case AggregateFunction::Any:
        if (std::ranges::any_of(terms.certain, isAccepted)) {
            return Truth::True;
        }
        return std::ranges::any_of(terms.possible, isAccepted) ? Truth::Open : Truth::False;
    default: break;
    }
    const std::vector<Integer> certain = integersIn(terms.certain, symbols);
    const std::vector<Integer> possible = integersIn(terms.possible, symbols);
    const WideInteger sum = sumOf(certain, leastInteger, greatestInteger);
    if (aggregate.function == AggregateFunction::Sum) {
        return guards.onNumbers(sum + sumOf(possible, leastInteger, 0), sum + sumOf(possible, 0, greatestInteger));
    }
    if (!possible.empty()) {
        return Truth::Open;
    }
    if (aggregate.function == AggregateFunction::Times) {
        return guards.onNumbers(productOf(certain), productOf(certain));
    }
    return certain.empty() ? Truth::False : guards.onNumbers(sum, sum, std::ssize(certain));
}

} // namespace dlpa::solver
