#include "common/table/numeral.hpp"

#include "common/text/characters.hpp"

#include <algorithm>
#include <charconv>
#include <string>

namespace dlpa {
namespace {

constexpr std::ptrdiff_t longestInteger = 19;
/// Spreadsheets write longer numbers with an exponent unasked, and drop digits as they do.
constexpr std::ptrdiff_t longestUnrounded = 11;

using Spellings = std::initializer_list<std::string_view>;

/// Returns what it took off, which is empty if the text starts with none of them.
std::string_view takePrefix(std::string_view& text, Spellings prefixes) {
    for (const std::string_view prefix : prefixes) {
        if (text.starts_with(prefix)) {
            text.remove_prefix(prefix.size());
            return prefix;
        }
    }
    return {};
}

std::string_view takeDigits(std::string_view& text) {
    const std::string_view digits{text.begin(), std::ranges::find_if_not(text, isDigit)};
    text.remove_prefix(digits.size());
    return digits;
}

bool takeMinus(std::string_view& text) {
    return !takePrefix(text, {"-", "−"}).empty();
}

bool takeDecimalMark(std::string_view& text) {
    return !takePrefix(text, {".", ","}).empty();
}

/// A number without thousands separators.
struct Decimal {
    bool negative = false;
    std::string_view whole;
    std::string_view fraction;
    std::optional<int> exponent;
};

std::optional<Decimal> splitDecimal(std::string_view text) {
    Decimal decimal;
    decimal.negative = takeMinus(text);
    decimal.whole = takeDigits(text);
    const bool hasMark = takeDecimalMark(text);
    decimal.fraction = takeDigits(text);
    const bool isCode = decimal.whole.size() > 1 && decimal.whole.front() == '0';
    if (isCode || (hasMark ? decimal.fraction : decimal.whole).empty()) {
        return std::nullopt;
    }
    if (!takePrefix(text, {"e", "E"}).empty()) {
        const std::string_view sign = takePrefix(text, {"+", "-"});
        const std::string_view digits = takeDigits(text);
        if (digits.empty() || digits.size() > 3 || (sign.empty() && !hasMark)) { // 12E3 is a seat or a part
            return std::nullopt;
        }
        int size = 0;
        std::from_chars(digits.begin(), digits.end(), size);
        decimal.exponent = sign == "-" ? -size : size;
    }
    return text.empty() ? std::optional{decimal} : std::nullopt;
}

Numeral valueOf(const Decimal& decimal, int decimals) {
    std::string digits = std::string{decimal.whole}.append(decimal.fraction);
    digits.erase(0, digits.find_first_not_of('0'));
    if (digits.empty()) {
        return {};
    }
    const std::ptrdiff_t shift = decimal.exponent.value_or(0) - std::ssize(decimal.fraction);
    const std::ptrdiff_t length = std::ssize(digits) + shift + decimals;
    if (length <= 0 || digits.find_first_not_of('0', length) != std::string::npos) {
        return {0, NumeralFault::Fraction};
    }
    if (length > longestInteger) {
        return {0, NumeralFault::TooLarge};
    }
    if (shift > 0 && length - decimals > longestUnrounded) {
        return {0, NumeralFault::Rounded};
    }
    digits.resize(length, '0');
    digits.insert(0, decimal.negative ? "-" : "");
    Integer value = 0;
    const bool fits = std::from_chars(digits.data(), digits.data() + digits.size(), value).ec == std::errc{};
    return {value, fits ? NumeralFault::None : NumeralFault::TooLarge};
}

/// Whether it reads as a number with thousands separators, and perhaps decimals.
bool isGrouped(std::string_view text) {
    takeMinus(text);
    const std::string_view first = takeDigits(text);
    const std::string_view separator = takePrefix(text, {",", ".", " ", "'", "’", "\u00A0", "\u2009", "\u202F"});
    if (first.empty() || first.size() > 3 || first.front() == '0' || separator.empty()) {
        return false;
    }
    do {
        if (takeDigits(text).size() != 3) {
            return false;
        }
    } while (!takePrefix(text, {separator}).empty());
    return text.empty() || (takeDecimalMark(text) && !takeDigits(text).empty() && text.empty());
}

/// Takes off a currency or percent sign, or what accountants write for a minus.
std::string_view undecorated(std::string_view text) {
    if (text.starts_with('(') && text.ends_with(')')) {
        text = text.substr(1, text.size() - 2);
    }
    takeMinus(text);
    takePrefix(text, {"$", "€", "£", "¥"});
    for (const std::string_view suffix : {"$", "€", "£", "¥", "%", "-"}) {
        text.remove_suffix(text.ends_with(suffix) ? suffix.size() : 0);
    }
    return trimmed(text);
}

} // namespace

std::optional<Numeral> readNumeral(std::string_view text, int decimals) {
    if (text.empty() || (isNameCharacter(text.front()) && !isDigit(text.front()))) {
        return std::nullopt;
    }
    // A short cut for the bulk of most tables.
    if (Integer value = 0; decimals == 0 && text.front() > '0') {
        if (const auto [stop, error] = std::from_chars(text.begin(), text.end(), value);
            error == std::errc{} && stop == text.end()) {
            return Numeral{value};
        }
    }
    if (const std::optional<Decimal> decimal = splitDecimal(text)) {
        const bool ambiguous = decimals < 3 && isGrouped(text);
        return ambiguous ? Numeral{0, NumeralFault::Ambiguous} : valueOf(*decimal, decimals);
    }
    if (isGrouped(text)) {
        return Numeral{0, NumeralFault::Grouped};
    }
    const std::string_view bare = undecorated(text);
    const bool isAmount = splitDecimal(bare) || isGrouped(bare);
    return isAmount ? std::optional{Numeral{0, NumeralFault::Decorated}} : std::nullopt;
}

} // namespace dlpa
