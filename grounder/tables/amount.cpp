#include "grounder/tables/amount.hpp"

#include "common/text/characters.hpp"
#include "grounder/tables/wording.hpp"

#include <algorithm>

namespace dlpa::grounder {
namespace {

constexpr std::string_view currencies =
    "$ € £ ¥ ₹ ₽ ₩ ₺ ₪ us$ r$ a$ c$ eur usd gbp chf jpy cny inr cad aud nzd sek nok dkk "
    "pln czk huf brl mxn rub zar euro euros dollar dollars cent cents ct kr fr. zł kč 円 元";
constexpr std::string_view measures =
    "mg g kg t lb lbs oz mm cm m km ft mi miles m2 m² m3 m³ ml l ms s sec min mins "
    "minutes h hr hrs hour hours day days week weeks month months year years kb mb gb "
    "tb kw kwh mw km/h mph ° °c °f pcs";
constexpr std::string_view factors = "% ‰ k mn mio mio. mrd mrd. bn tsd tsd. thousand million millions billion 万 千";
constexpr std::size_t longestUnit = 16;

bool isUnit(std::string_view text) {
    const auto belongs = [](char byte) {
        return !isAscii(byte) || (isNameCharacter(byte) && !isDigit(byte)) || byte == '/' || byte == '.' || byte == '$';
    };
    const bool isFactor = text == "M" || text == "B" || isAmong(text, factors);
    return !isFactor && (isUsualUnit(text) || (text.size() <= longestUnit && std::ranges::all_of(text, belongs) &&
                                               !text.starts_with('.') && !text.starts_with('/')));
}

/// Returns whether it was a minus.
bool takeSign(std::string_view& text) {
    for (const std::string_view sign : {"-", "−", "+"}) {
        if (text.starts_with(sign)) {
            text.remove_prefix(sign.size());
            return sign != "+";
        }
    }
    return false;
}

/// Takes off a currency that stands before the number.
std::string_view takeCurrency(std::string_view& text) {
    const std::size_t length = std::min(text.find_first_of("0123456789-+ "), text.size());
    const std::string_view currency = trimmed(text.substr(0, length));
    if (!isAmong(currency, currencies)) {
        return {};
    }
    text = trimmedAtStart(text.substr(length));
    return currency;
}

/// Takes off all that follows the digits and the marks between them.
std::string_view takeUnit(std::string_view& text) {
    std::size_t end = 0;
    for (std::size_t offset = 0; offset < text.size();) {
        const std::size_t space = unusualSpaceLength(text.substr(offset));
        if (space == 0 && !isDigit(text[offset]) &&
            std::string_view{".,' "}.find(text[offset]) == std::string_view::npos) {
            break;
        }
        end = isDigit(text[offset]) ? offset + 1 : end;
        offset += std::max<std::size_t>(space, 1);
    }
    const std::string_view unit = trimmedAtStart(text.substr(end));
    text = text.substr(0, end);
    return unit;
}

} // namespace

bool isUsualUnit(std::string_view unit) {
    // A capital after a number is more often a seat or a class.
    const bool isCapital = unit.size() == 1 && 'A' <= unit.front() && unit.front() <= 'Z';
    return !isCapital && (isAmong(unit, currencies) || isAmong(unit, measures));
}

std::optional<Amount> readAmount(std::string_view text, int decimals) {
    bool negative = takeSign(text);
    const std::string_view currency = takeCurrency(text);
    if (!currency.empty() && !negative) {
        negative = takeSign(text);
    }
    const std::string_view unit = takeUnit(text);
    if (!unit.empty() && (!currency.empty() || !isUnit(unit))) {
        return std::nullopt;
    }
    bool isPadded = false;
    for (; text.size() > 1 && text[0] == '0' && isDigit(text[1]); isPadded = true) {
        text.remove_prefix(1);
    }
    const std::optional<Numeral> numeral = readNumeral(std::string{negative ? "-" : ""}.append(text), decimals);
    return numeral ? std::optional{Amount{*numeral, unit.empty() ? currency : unit, isPadded}} : std::nullopt;
}

} // namespace dlpa::grounder
