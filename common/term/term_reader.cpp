#include "common/term/term_reader.hpp"

#include <algorithm>
#include <charconv>
#include <utility>

namespace dlpa {
namespace {

bool isInName(char character) {
    return std::isalnum(static_cast<unsigned char>(character)) != 0 || character == '_' || character == '\'';
}

bool isComparing(char character) {
    return std::string_view{"<>=!"}.find(character) != std::string_view::npos;
}

bool isVariableName(std::string_view token) {
    const std::size_t start = token.find_first_not_of("_'");
    return start == std::string_view::npos ? token == "_" : std::isupper(static_cast<unsigned char>(token[start])) != 0;
}

bool isPunctuation(char character) {
    return character == '(' || character == ',' || character == ')';
}

std::size_t tokenLength(std::string_view rest, Notation notation) {
    const char first = rest.front();
    if (first == '"') {
        std::size_t length = 1;
        while (length < rest.size() && rest[length] != '"') {
            length += rest[length] == '\\' ? 2 : 1;
        }
        return std::min(length + 1, rest.size());
    }
    const auto goesOn = [&](char next) {
        if (notation == Notation::Printed) {
            return first != '-' && !isPunctuation(first) && !isPunctuation(next);
        }
        return isInName(first) || first == '#' ? isInName(next) : isComparing(first) && isComparing(next);
    };
    return static_cast<std::size_t>(std::find_if_not(rest.begin() + 1, rest.end(), goesOn) - rest.begin());
}

std::string contentOf(std::string_view quoted) {
    std::string content;
    for (std::size_t index = 1; index + 1 < quoted.size(); ++index) {
        const bool isEscaped = quoted[index] == '\\';
        index += isEscaped ? 1 : 0;
        content += isEscaped && quoted[index] == 'n' ? '\n' : quoted[index];
    }
    return content;
}

} // namespace

std::string_view Tokens::advance() {
    while (notation_ == Notation::Typed && !rest_.empty() &&
           (rest_.front() == '%' || std::isspace(static_cast<unsigned char>(rest_.front())) != 0)) {
        rest_.remove_prefix(rest_.front() == '%' ? std::min(rest_.find('\n'), rest_.size()) : 1);
    }
    const std::string_view last =
        std::exchange(current_, rest_.substr(0, rest_.empty() ? 0 : tokenLength(rest_, notation_)));
    rest_.remove_prefix(current_.size());
    endOfLast_ = last.data() + last.size();
    return last;
}

std::nullopt_t TermReader::fail(std::string_view expected) {
    expected_ = expected;
    return std::nullopt;
}

Pattern TermReader::variable(std::string_view name) {
    if (name == "_") {
        return {Pattern::Kind::Anonymous, {}};
    }
    const auto number = static_cast<std::size_t>(std::ranges::find(variables_, name) - variables_.begin());
    if (number == variables_.size()) {
        variables_.emplace_back(name);
    }
    return {Pattern::Kind::Named, {}, number};
}

Symbol TermReader::valueOf(std::string_view token, bool negated) {
    std::uint64_t digits = 0;
    const auto [end, error] = std::from_chars(token.begin(), token.end(), digits);
    const WideInteger value = negated ? -WideInteger{digits} : WideInteger{digits};
    if (error == std::errc{} && end == token.end() && fitsInteger(value)) {
        return symbols_.integer(static_cast<Integer>(value));
    }
    if (!negated && token.size() > 1 && token.starts_with('"') && token.ends_with('"')) {
        return symbols_.string(contentOf(token));
    }
    if (!negated && (token == "#inf" || token == "#sup")) {
        return token == "#inf" ? Symbol::infimum() : Symbol::supremum();
    }
    return symbols_.function(symbols_.constant(token), {}, negated);
}

std::optional<Pattern> TermReader::function(std::string_view name, bool negated, int depth) {
    if (constexpr int deepest = 1000; depth == deepest) {
        return fail("a term that is nested at most 1000 levels deep");
    }
    Pattern result{Pattern::Kind::Function, symbols_.constant(name), 0, negated};
    for (const bool isOpen = tokens_.skip("("); isOpen && !tokens_.skip(")");) {
        std::optional<Pattern> argument = term(depth + 1);
        if (!argument) {
            return std::nullopt;
        }
        result.arguments.push_back(std::move(*argument));
        if (!tokens_.skip(",") && tokens_.current() != ")") {
            return fail("',' or ')'");
        }
    }
    return result;
}

std::optional<Pattern> TermReader::term(int depth) {
    const bool negated = tokens_.skip("-");
    const std::string_view name = tokens_.current() == "(" ? "" : tokens_.current();
    if (tokens_.current() != "(") {
        const bool isTyped = tokens_.notation() == Notation::Typed;
        const bool isVariable = isTyped && isVariableName(name);
        if (name.empty() || isPunctuation(name.front()) || (negated && isVariable) ||
            (isTyped && !isInName(name.front()) && name.front() != '"' && name.front() != '#')) {
            return fail("a term");
        }
        tokens_.advance();
        if (isVariable || tokens_.current() != "(") {
            return isVariable ? variable(name) : Pattern{Pattern::Kind::Value, valueOf(name, negated)};
        }
    }
    std::optional<Pattern> result = function(name, negated, depth);
    if (!result || tokens_.notation() == Notation::Typed) {
        return result;
    }
    std::vector<Symbol> arguments(result->arguments.size());
    std::ranges::transform(result->arguments, arguments.begin(), &Pattern::symbol);
    return Pattern{Pattern::Kind::Value, symbols_.function(result->symbol, arguments, negated)};
}

Symbol termFromText(std::string_view text, SymbolTable& symbols) {
    Tokens tokens{text, Notation::Printed};
    const std::optional<Pattern> term = TermReader{tokens, symbols}.term();
    return term && symbols.spelling(term->symbol) == text ? term->symbol : symbols.constant(text);
}

} // namespace dlpa
