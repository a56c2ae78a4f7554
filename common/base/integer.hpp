#pragma once

#include <cstdint>
#include <limits>

namespace dlpa {

/// The integers of the language.
using Integer = std::int64_t;

/// Holds any sum or product of two integers, so that overflow can be seen after the fact.
using WideInteger = __int128;

inline constexpr Integer leastInteger = std::numeric_limits<Integer>::min();
inline constexpr Integer greatestInteger = std::numeric_limits<Integer>::max();

[[nodiscard]] constexpr bool fitsInteger(WideInteger value) {
    return leastInteger <= value && value <= greatestInteger;
}

[[nodiscard]] constexpr WideInteger magnitude(WideInteger value) {
    return value < 0 ? -value : value;
}

/// A product whose magnitude is capped just past every integer, so that comparing it with one stays exact.
[[nodiscard]] constexpr WideInteger cappedProduct(WideInteger product, Integer factor) {
    constexpr WideInteger cap = WideInteger{greatestInteger} + 2;
    const WideInteger exact = product * factor;
    if (magnitude(exact) <= cap) {
        return exact;
    }
    return exact < 0 ? -cap : cap;
}

/// Division towards minus infinity.
[[nodiscard]] constexpr WideInteger divideDown(WideInteger dividend, WideInteger divisor) {
    const bool inexactBelowZero = dividend % divisor != 0 && (dividend < 0) != (divisor < 0);
    return dividend / divisor - (inexactBelowZero ? 1 : 0);
}

[[nodiscard]] constexpr WideInteger divideUp(WideInteger dividend, WideInteger divisor) {
    return -divideDown(-dividend, divisor);
}

} // namespace dlpa
