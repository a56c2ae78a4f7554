#include "grounder/parse/syntax_error.hpp"

#include "common/program/records.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>

namespace dlpa::grounder {
namespace {

bool isDigit(char character) {
    return std::isdigit(static_cast<unsigned char>(character)) != 0;
}

bool isNameCharacter(char character) {
    return std::isalnum(static_cast<unsigned char>(character)) != 0 || character == '_';
}

bool isAscii(char character) {
    return static_cast<unsigned char>(character) < 0x80U;
}

std::string_view firstToken(std::string_view text) {
    const auto extendedWhile = [&](auto belongs) {
        return text.substr(
            0, static_cast<std::size_t>(std::find_if_not(text.begin() + 1, text.end(), belongs) - text.begin()));
    };
    if (isNameCharacter(text.front()) || text.front() == '#') {
        return extendedWhile(isNameCharacter);
    }
    if (!isAscii(text.front())) {
        return extendedWhile([](char character) { return !isAscii(character); });
    }
    return text.substr(0, text.starts_with(":-") || text.starts_with(":~") || text.starts_with("..") ? 2 : 1);
}

bool isUnclosedString(std::string_view text) {
    const std::size_t end = text.find_first_of("\"\n", 1);
    return text.front() == '"' && (end == std::string_view::npos || text[end] != '"');
}

bool isKnownDirective(std::string_view word) {
    constexpr std::string_view known =
        " #int #succ #prec #mod #absdiff #maxint #const #show #defined #external #project #include "
        "#program #minimize #maximize #heuristic #true #false #inf #sup ";
    return aggregateFunctionNamed(word.substr(1)) || known.find(fmt::format(" {} ", word)) != std::string_view::npos;
}

/// The name of a feature of clingo's that starts with this token.
std::string_view unsupportedFeature(std::string_view token, std::string_view expected) {
    if (token == "#script" || (token == "@" && expected.starts_with("a term"))) {
        return "scripts";
    }
    if (token == "#theory" || token == "&" || token == "$") {
        return "theory atoms";
    }
    if (token == "#edge") {
        return "#edge directives";
    }
    return expected == "base" || (token == "<" && expected == "a file name in quotes") ? "multi-shot programs" : "";
}

Diagnostic explain(std::string_view text, Location place, std::string_view expected) {
    const std::string_view rest = text.substr(place.begin);
    const std::string_view token = firstToken(rest);
    place.end = place.begin + size32(token);
    if (isUnclosedString(rest)) {
        return {place, "this string is not closed", "end it with \" on the same line"};
    }
    if (const std::string_view feature = unsupportedFeature(token, expected); !feature.empty()) {
        return {place, fmt::format("{} are not supported", feature),
                "dlpa solves plain one-shot programs; use clingo for this one"};
    }
    if (token.size() > 1 && token.front() == '#' && !isKnownDirective(token)) {
        return {place, fmt::format("{} is unknown", printable(token)),
                "the aggregates are #count, #sum, #sum+, #times, #min, #max, #avg and #any; the directives are #const, "
                "#show, #minimize, #maximize, #include, #defined, #external, #project and #maxint"};
    }
    if (token == "." && place.begin > 0 && isDigit(text[place.begin - 1]) && rest.size() > 1 && isDigit(rest[1])) {
        return {place, "decimal numbers are not supported", "scale the values to integers, such as cents for euros"};
    }
    if (!isAscii(token.front())) {
        return {place, fmt::format("the character '{}' may stand only in a string or a comment", printable(token)),
                "put the name in straight double quotes, or spell it with the letters a to z"};
    }
    const bool mayEndHere = expected.find("'.'") != std::string_view::npos;
    return {place, fmt::format("syntax error: expected {}, but found '{}'", expected, printable(token)),
            mayEndHere ? "if a new statement starts here, the one before it lacks its full stop"
                       : fmt::format("write {} here", expected)};
}

} // namespace

SyntaxError syntaxError(std::string_view text, Location place, std::uint32_t lastTokenEnd, std::string_view expected) {
    if (place.begin < text.size()) {
        return {explain(text, place, expected)};
    }
    return {{{place.file, lastTokenEnd, lastTokenEnd},
             fmt::format("syntax error: expected {}, but the input ends", expected),
             "complete the statement and end it with a full stop"}};
}

} // namespace dlpa::grounder
