#include "solver/query/syntax.hpp"

#include "common/base/formatted.hpp"
#include "common/diagnostics/diagnostics.hpp"
#include "common/diagnostics/foreign_syntax.hpp"
#include "common/term/term_text.hpp"

#include <algorithm>

namespace dlpa::solver {
namespace {

bool isNameCharacter(char character) {
    return std::isalnum(static_cast<unsigned char>(character)) != 0 || character == '_' || character == '\'';
}

bool isVariableName(std::string_view token) {
    const std::size_t start = token.find_first_not_of("_'");
    return start != std::string_view::npos && std::isupper(static_cast<unsigned char>(token[start])) != 0;
}

std::size_t tokenLength(std::string_view rest) {
    std::size_t length = 1;
    if (rest.front() == '"') {
        while (length < rest.size() && rest[length] != '"') {
            length += rest[length] == '\\' ? 2 : 1;
        }
        return std::min(length + 1, rest.size());
    }
    const auto isComparing = [](char character) {
        return std::string_view{"<>=!"}.find(character) != std::string_view::npos;
    };
    const bool isName = isNameCharacter(rest.front()) || rest.front() == '#';
    while (length < rest.size() &&
           (isName ? isNameCharacter(rest[length]) : isComparing(rest.front()) && isComparing(rest[length]))) {
        ++length;
    }
    return length;
}

/// Ends with an empty token.
std::vector<std::string_view> tokensOf(std::string_view rest) {
    std::vector<std::string_view> tokens;
    while (!rest.empty()) {
        const std::size_t length = rest.front() == '%' ? std::min(rest.find('\n'), rest.size()) : tokenLength(rest);
        if (rest.front() != '%' && std::isspace(static_cast<unsigned char>(rest.front())) == 0) {
            tokens.push_back(rest.substr(0, length));
        }
        rest.remove_prefix(length);
    }
    tokens.push_back(rest);
    return tokens;
}

class QueryParser {
public:
    QueryParser(const std::string& text, const std::string& option, SymbolTable& symbols)
        : text_{text}, option_{option}, symbols_{symbols}, tokens_{tokensOf(text)} {}

    ParsedQuery run() && {
        do {
            query_.literals.push_back(literal());
        } while (skip(","));
        position_ += current() == "?" || current() == "." ? 1 : 0;
        if (!current().empty()) {
            fail("',' or the end");
        }
        return std::move(query_);
    }

private:
    [[nodiscard]] std::string_view current() const { return tokens_[position_]; }

    bool skip(std::string_view token) {
        const bool found = current() == token;
        position_ += found ? 1 : 0;
        return found;
    }

    [[noreturn]] void fail(std::string_view expected) const {
        SourceFiles files;
        const auto begin = static_cast<std::uint32_t>(current().data() - text_.data());
        const Diagnostic error{
            {files.add({option_, text_}), begin, begin + static_cast<std::uint32_t>(current().size())},
            formatted("syntax error: expected {}", expected),
            "write atoms and comparisons without arithmetic, such as p(X), not q(X), X < 3"};
        throw files.error(
            findForeignSyntax(text_, error.location, [](std::string_view) { return true; }).value_or(error));
    }

    /// The position after the term that starts here.
    [[nodiscard]] std::size_t endOfTerm() const {
        std::size_t end = position_;
        for (int depth = 0; !tokens_[end].empty(); ++end) {
            if (depth == 0 && tokens_[end].find_first_of(",<>=!") == 0) {
                break;
            }
            depth += (tokens_[end] == "(" ? 1 : 0) - (tokens_[end] == ")" ? 1 : 0);
        }
        return end;
    }

    QueryLiteral literal() {
        constexpr std::array<std::string_view, 8> comparators{"<", "<=", "=", "==", "!=", "<>", ">=", ">"};
        QueryLiteral result;
        result.negative = skip("not");
        const char* begin = current().data();
        if (const std::string_view next = tokens_[endOfTerm()]; std::ranges::count(comparators, next) > 0) {
            result.left = term(0);
            result.comparator = next;
            if (!skip(next)) {
                fail(next);
            }
            result.right = term(0);
        } else {
            const bool negated = skip("-");
            if (current().empty() || (current().find_first_of("\"_'") != 0 &&
                                      std::isalpha(static_cast<unsigned char>(current().front())) == 0)) {
                fail("an atom");
            }
            result.left = function(tokens_[position_++], negated, 0);
        }
        result.text = std::string_view{begin, tokens_[position_ - 1].end()};
        return result;
    }

    Pattern function(std::string_view name, bool negated, int depth) {
        constexpr int deepest = 1000;
        Pattern result{Pattern::Kind::Function, symbols_.constant(name), 0, negated, {}};
        if (depth == deepest) {
            fail(formatted("a term that is nested at most {} levels deep", deepest));
        }
        for (bool open = skip("("); open && !skip(")");) {
            result.arguments.push_back(term(depth + 1));
            if (!skip(",") && current() != ")") {
                fail("',' or ')'");
            }
        }
        return result;
    }

    Pattern term(int depth) {
        const bool negated = skip("-");
        const std::string_view token = current();
        if (token == "(") {
            return function("", negated, depth);
        }
        if (token.empty() || (!isNameCharacter(token.front()) && token.front() != '"' && token.front() != '#') ||
            (negated && (isVariableName(token) || token == "_"))) {
            fail("a term");
        }
        ++position_;
        if (token == "_") {
            return {Pattern::Kind::Anonymous, {}, 0, false, {}};
        }
        if (isVariableName(token)) {
            const auto known = std::ranges::find(query_.variables, token);
            const auto number = static_cast<std::size_t>(known - query_.variables.begin());
            if (known == query_.variables.end()) {
                query_.variables.emplace_back(token);
            }
            return {Pattern::Kind::Named, {}, number, false, {}};
        }
        if (current() == "(") {
            return function(token, negated, depth);
        }
        return {Pattern::Kind::Value, termFromText((negated ? "-" : "") + std::string{token}, symbols_), 0, false, {}};
    }

    const std::string& text_;
    const std::string& option_;
    SymbolTable& symbols_;
    std::vector<std::string_view> tokens_;
    std::size_t position_ = 0;
    ParsedQuery query_;
};

} // namespace

ParsedQuery parseQuery(const std::string& text, const std::string& option, SymbolTable& symbols) {
    return QueryParser{text, option, symbols}.run();
}

std::string instantiated(std::string_view text, std::span<const std::string> variables,
                         std::span<const std::string> values) {
    std::string result;
    int depth = 0;
    for (const std::string_view token : tokensOf(text.substr(0, text.find_last_not_of("?. \t\r\n") + 1))) {
        depth += (token == "(" ? 1 : 0) - (token == ")" ? 1 : 0);
        const auto variable = std::ranges::find(variables, token);
        result += variable == variables.end() ? token : values[static_cast<std::size_t>(variable - variables.begin())];
        result += token == "not" || token == "non" || (token == "," && depth == 0) ? " " : "";
    }
    return result;
}

} // namespace dlpa::solver
