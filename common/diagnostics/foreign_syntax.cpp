#include "common/diagnostics/foreign_syntax.hpp"

#include "common/base/formatted.hpp"
#include "common/program/records.hpp"
#include "common/text/characters.hpp"
#include "common/unicode/folding.hpp"

#include <algorithm>
#include <array>

namespace dlpa {
namespace {

struct Habit {
    std::string_view written;
    std::string_view meaning;
    std::string_view hint;
};

constexpr std::string_view writeNot = "write not before the atom, as in not p(X)";
constexpr std::string_view writeComma = "write a comma between literals";
constexpr std::string_view writeBar = "write | between the atoms of a head; for a body, write one rule for each case";
constexpr std::string_view writeRule = "write a rule as Head :- Body.";
constexpr std::string_view writeComment = "a comment starts with %, or stands between %* and *%";

/// None is part of a correct program. Where one starts another, the longer comes first.
constexpr std::array foreignMarks = std::to_array<Habit>({
    {"=\\=", "a comparison", "write != instead"},
    {"=/=", "a comparison", "write != instead"},
    {"\\==", "a comparison", "write != instead"},
    {"!==", "a comparison", "write != instead"},
    {"=:=", "a comparison", "write = instead"},
    {"===", "a comparison", "write = instead"},
    {"\\=", "a comparison", "write != instead"},
    {"/=", "a comparison", "write != instead"},
    {"~=", "a comparison", "write != instead"},
    {"=!", "a comparison", "write != instead"},
    {"≠", "a comparison", "write != instead"},
    {"=<", "a comparison", "write <= instead"},
    {"≤", "a comparison", "write <= instead"},
    {"=>", "a comparison or an implication", "write >= to compare, and a rule as Head :- Body."},
    {"≥", "a comparison", "write >= instead"},
    {":=", "an operator", "write = to give a value, and :- between a head and its body"},
    {"->", "an implication", writeRule},
    {"→", "an implication", writeRule},
    {"←", "an implication", writeRule},
    {"?-", "the start of a query", "write the query with a question mark at its end, as in p(X)?"},
    {"\\+", "a negation", writeNot},
    {"¬", "a negation", "write not p(X), or -p(X) for strong negation"},
    {"&&", "a conjunction", writeComma},
    {"/\\", "a conjunction", writeComma},
    {"∧", "a conjunction", writeComma},
    {"\\/", "a disjunction", writeBar},
    {"∨", "a disjunction", writeBar},
    {"//", "a comment or an operator", "a comment starts with %, and / divides integers"},
    {"/*", "a comment", writeComment},
    {"...", "an interval", "write two dots, as in 1..9"},
});

/// These are good names too, so one counts only where it takes the place of an operator.
constexpr std::array foreignWords = std::to_array<Habit>({
    {"is", "an operator", "write = instead, as in Y = X + 1"},
    {"in", "an operator", "write = instead, as in X = 1..9"},
    {"mod", "an operator", "write \\ for the remainder, as in X \\ 2"},
    {"div", "an operator", "write / instead"},
    {"and", "a conjunction", writeComma},
    {"AND", "a conjunction", writeComma},
    {"or", "a disjunction", writeBar},
    {"OR", "a disjunction", writeBar},
    {"if", "an implication", writeRule},
    {"Not", "a negation", "write not in small letters"},
});

/// These need no braces.
constexpr std::array<std::string_view, 8> plainDirectives{"const",   "show",    "include", "external",
                                                          "defined", "project", "program", "heuristic"};

bool isWord(std::string_view token) {
    return !token.empty() && isNameCharacter(token.front());
}

/// The tokens of a statement, found without the grammar, which the statement breaks.
class BrokenStatement {
public:
    BrokenStatement(std::string_view text, Location error, const std::function<bool(std::string_view)>& isConstant)
        : text_{text}, error_{error}, isConstant_{isConstant} {
        // Statements are short, and the file may be huge.
        constexpr std::size_t reach = 2000;
        std::size_t offset = error.begin > reach ? text.find('\n', error.begin - reach) : 0;
        offset = offset <= error.begin ? offset : error.begin;
        while (offset < text.size() && offset < error.begin + reach && text[offset] != '\0') {
            const std::string_view token = text.substr(offset, lengthAt(offset));
            if (token == "." && offset >= error.end) {
                break;
            }
            if ((token == "." || token == "*%") && offset < error.begin) {
                tokens_.clear();
            } else if (token.front() != '%' && std::isspace(static_cast<unsigned char>(token.front())) == 0) {
                tokens_.push_back(token);
            }
            offset += token.size();
        }
    }

    [[nodiscard]] std::optional<Diagnostic> explain() const {
        for (std::size_t index = 0; index < tokens_.size() && placeOf(index).begin <= error_.end; ++index) {
            for (const auto explainToken : {&BrokenStatement::explainMark, &BrokenStatement::explainComment,
                                            &BrokenStatement::explainWord, &BrokenStatement::explainNumber}) {
                if (std::optional<Diagnostic> found = (this->*explainToken)(index)) {
                    return found;
                }
            }
        }
        return std::nullopt;
    }

private:
    [[nodiscard]] std::size_t lengthAt(std::size_t offset) const {
        const std::string_view rest = text_.substr(offset);
        const auto endOfName = [&](std::size_t start) {
            return static_cast<std::size_t>(std::find_if_not(rest.begin() + start, rest.end(), isNameCharacter) -
                                            rest.begin());
        };
        if (rest.front() == '%') {
            const std::size_t end = rest.starts_with("%*") ? text_.substr(0, error_.begin).find("*%", offset + 2) : 0;
            return end != 0 && end != std::string_view::npos ? end + 2 - offset : rest.find('\n');
        }
        if (rest.front() == '"') {
            std::size_t length = 1;
            while (length < rest.size() && rest[length] != '"' && rest[length] != '\n') {
                length += rest[length] == '\\' ? 2 : 1;
            }
            return length + 1;
        }
        if (isNameCharacter(rest.front()) || rest.front() == '#') {
            const std::size_t end = endOfName(1);
            const bool hasFraction =
                isDigit(rest.front()) && end + 1 < rest.size() && rest[end] == '.' && isDigit(rest[end + 1]);
            return hasFraction ? endOfName(end + 1) : end;
        }
        for (const Habit& habit : foreignMarks) {
            if (rest.starts_with(habit.written)) {
                return habit.written.size();
            }
        }
        for (const std::string_view pair : {":-", ":~", "..", "!=", "<=", ">=", "<>", "==", "<-", "||", "--", "*%"}) {
            if (rest.starts_with(pair)) {
                return pair.size();
            }
        }
        return 1;
    }

    /// Empty before the first and after the last.
    [[nodiscard]] std::string_view at(std::size_t index) const { return index < tokens_.size() ? tokens_[index] : ""; }

    [[nodiscard]] Location placeOf(std::size_t index) const {
        const auto begin = static_cast<std::uint32_t>(tokens_[index].data() - text_.data());
        return {error_.file, begin, begin + static_cast<std::uint32_t>(tokens_[index].size())};
    }

    [[nodiscard]] bool isAtError(std::size_t index) const {
        return index < tokens_.size() && placeOf(index).begin < std::max(error_.end, error_.begin + 1) &&
               error_.begin < placeOf(index).end;
    }

    [[nodiscard]] bool isBeforeSpace(std::size_t index) const {
        return text_.substr(placeOf(index).end).find_first_of(" \t\r\n") == 0;
    }

    [[nodiscard]] Diagnostic blame(std::size_t index, std::string_view meaning, std::string_view hint) const {
        return {placeOf(index), formatted("syntax error: '{}' is not {} in this language", tokens_[index], meaning),
                std::string{hint}};
    }

    /// Whether only atoms stand before the token, as they do in a head. `X<-1` is a good comparison.
    [[nodiscard]] bool followsHead(std::size_t index) const {
        const std::span<const std::string_view> before = std::span{tokens_}.first(index);
        const auto count = [&](std::string_view token) { return std::ranges::count(before, token); };
        return count(":-") + count(":~") == 0 && count("{") == count("}") && !at(0).starts_with('#') &&
               (isBeforeSpace(index) || (isWord(at(index + 1)) && isSmallLetter(at(index + 1).front())));
    }

    [[nodiscard]] std::optional<Diagnostic> explainMark(std::size_t index) const {
        const std::string_view token = at(index);
        if (const auto* habit = std::ranges::find(foreignMarks, token, &Habit::written); habit != foreignMarks.end()) {
            return blame(index, habit->meaning, habit->hint);
        }
        if (token == "!") {
            if (at(index + 1) == "=") {
                return Diagnostic{placeOf(index), "syntax error: '!=' has a space in it", "write != instead"};
            }
            const bool isCut = at(index + 1).empty() || at(index + 1) == ",";
            return isCut ? blame(index, "a cut", "leave it out; the order of rules and literals never matters")
                         : blame(index, "a negation", writeNot);
        }
        if (token == "<-" && followsHead(index)) {
            return leftArrowAt(placeOf(index));
        }
        if (token == "||" && (isBeforeSpace(index) || at(index - 1) == ")" || isWord(at(index - 1)))) {
            return blame(index, "a disjunction", writeBar);
        }
        // As an operator on terms, it makes one term of two atoms.
        if (token == "&" && index > 0 && isAtError(index - 1) && isAtError(index + 1)) {
            return blame(index, "a conjunction", writeComma);
        }
        if (token == "[" && isAtError(index) && at(index - 1).find_first_of("(,=") == 0) {
            return blame(index, "the start of a list", "write a tuple such as (1,2), or one fact for each member");
        }
        return std::nullopt;
    }

    [[nodiscard]] std::optional<Diagnostic> explainComment(std::size_t index) const {
        if (at(index) == "#" &&
            (takesBraces(at(index + 1)) || std::ranges::count(plainDirectives, at(index + 1)) > 0)) {
            return Diagnostic{placeOf(index), "syntax error: a space follows this '#'",
                              formatted("write #{}; if this is a comment, start it with %", at(index + 1))};
        }
        if (at(index) == "#" || (at(index) == "--" && index == 0)) {
            return blame(index, "a comment", writeComment);
        }
        return std::nullopt;
    }

    [[nodiscard]] std::optional<Diagnostic> explainWord(std::size_t index) const {
        const std::string_view word = at(index);
        if (!isWord(word)) {
            return std::nullopt;
        }
        // A name that starts with a capital can be a bound too, unless the parser has refused the brace.
        const std::size_t brace = index + (at(index + 1) == "+" ? 2 : 1);
        if (at(brace) == "{" && at(index - 1) != "&" &&
            (isAtError(brace) ? takesBraces(folded(word)) : takesBraces(word) && !isConstant_(word))) {
            return missingHashAt(placeOf(index), folded(word) + (brace > index + 1 ? "+" : ""));
        }
        const bool isBeforeError = isAtError(index + 1) && (isWord(at(index + 1)) || at(index + 1).starts_with('"'));
        if (index == 0 && isBeforeError && std::ranges::count(plainDirectives, word) > 0) {
            return missingHashAt(placeOf(index), word);
        }
        const auto* habit = std::ranges::find(foreignWords, word, &Habit::written);
        if (habit != foreignWords.end() && (isBeforeError || (index > 0 && isAtError(index)))) {
            return blame(index, habit->meaning, habit->hint);
        }
        return std::nullopt;
    }

    [[nodiscard]] std::optional<Diagnostic> explainNumber(std::size_t index) const {
        const std::string_view token = at(index);
        if (!isDigit(token.front()) || !isAtError(index)) {
            return std::nullopt;
        }
        const std::string_view rest = token.substr(std::min(token.find_first_not_of("0123456789"), token.size()));
        if (rest.starts_with('.')) {
            return decimalNumberAt(placeOf(index));
        }
        if (rest.find_first_of("eE") == 0 && rest.find_first_not_of("0123456789", 1) == std::string_view::npos) {
            return Diagnostic{placeOf(index), "numbers with an exponent are not supported",
                              "write an integer with all its digits, or a power such as 10**6"};
        }
        return std::nullopt;
    }

    std::string_view text_;
    Location error_;
    const std::function<bool(std::string_view)>& isConstant_;
    std::vector<std::string_view> tokens_;
};

} // namespace

std::optional<Diagnostic> findForeignSyntax(std::string_view text, Location error,
                                            const std::function<bool(std::string_view)>& isConstant) {
    return BrokenStatement{text, error, isConstant}.explain();
}

bool takesBraces(std::string_view word) {
    constexpr std::array<std::string_view, 4> objectives{"minimize", "maximize", "minimise", "maximise"};
    return aggregateFunctionNamed(word) || std::ranges::count(objectives, word) > 0;
}

Diagnostic missingHashAt(Location place, std::string_view word) {
    return {place, formatted("syntax error: '#' is missing before {}", word), formatted("write #{}", word)};
}

Diagnostic leftArrowAt(Location place) {
    return {place, "syntax error: '<-' is not an implication in this language", std::string{writeRule}};
}

Diagnostic decimalNumberAt(Location place) {
    return {place, "decimal numbers are not supported", "scale the values to integers, such as cents for euros"};
}

} // namespace dlpa
