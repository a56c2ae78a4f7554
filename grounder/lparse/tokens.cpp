#include "grounder/lparse/tokens.hpp"

#include "common/base/formatted.hpp"
#include "grounder/syntax/evaluator.hpp"

#include <algorithm>

namespace dlpa::grounder::lparse {
namespace {

bool isDigit(char byte) {
    return byte >= '0' && byte <= '9';
}

bool isInWord(char byte) {
    return std::isalnum(static_cast<unsigned char>(byte)) != 0 || byte == '_' || byte == '\'';
}

} // namespace

void fail(Location place, std::string message, std::string hint) {
    throw InstanceError{{place, std::move(message), std::move(hint)}};
}

bool Token::isKeyword(std::string_view keyword) const {
    return std::ranges::equal(text.substr(kind == TokenKind::Directive ? 1 : 0), keyword,
                              [](unsigned char written, char wanted) { return std::tolower(written) == wanted; });
}

void Tokens::skipBlanks() {
    constexpr char endOfFileInDos = '\x1A';
    while (offset_ < text_.size()) {
        const char byte = text_[offset_];
        if (byte == '%') {
            offset_ = std::min(text_.find('\n', offset_), text_.size());
        } else if (std::isspace(static_cast<unsigned char>(byte)) != 0 || byte == endOfFileInDos) {
            ++offset_;
        } else {
            return;
        }
    }
}

Token Tokens::cut(TokenKind kind, std::size_t length) {
    const auto begin = static_cast<std::uint32_t>(std::exchange(offset_, offset_ + length));
    return {kind, text_.substr(begin, length), {file_, begin, static_cast<std::uint32_t>(offset_)}};
}

Token Tokens::scan() {
    const std::string_view rest = text_.substr(offset_);
    const auto lengthWhile = [&](bool (*belongs)(char)) {
        return static_cast<std::size_t>(std::find_if_not(rest.begin() + 1, rest.end(), belongs) - rest.begin());
    };
    const char first = rest.front();
    if (isDigit(first)) {
        return cut(TokenKind::Number, lengthWhile(isDigit));
    }
    if (first == '#' || (isInWord(first) && first != '\'')) {
        const bool isCapital = first >= 'A' && first <= 'Z';
        return cut(first == '#' ? TokenKind::Directive
                   : isCapital  ? TokenKind::Variable
                                : TokenKind::Name,
                   lengthWhile(isInWord));
    }
    if (const std::size_t last = first == '"' ? rest.find_first_of("\"\n", 1) : 0;
        last < rest.size() && rest[last] == '"') {
        return cut(TokenKind::String, last + 1);
    }
    constexpr auto pairs = std::to_array<std::string_view>({":-", "..", "==", "!=", "<=", ">=", "**"});
    return cut(TokenKind::Punctuation, std::ranges::count(pairs, rest.substr(0, 2)) > 0 ? 2 : 1);
}

bool Tokens::nextStatement() {
    tokens_.clear();
    position_ = 0;
    for (skipBlanks(); offset_ < text_.size(); skipBlanks()) {
        const Token token = tokens_.emplace_back(scan());
        if (token.kind == TokenKind::Directive && token.isKeyword("option") && tokens_.size() == 1) {
            tokens_.push_back(
                cut(TokenKind::String, std::min(text_.find_first_of("%\n", offset_), text_.size()) - offset_));
            break;
        }
        if (token.is(".")) {
            break;
        }
    }
    if (tokens_.empty()) {
        return false;
    }
    const std::uint32_t end = tokens_.back().location.end;
    tokens_.push_back({TokenKind::End, {}, {file_, end, end}});
    return true;
}

const Token& Tokens::take() {
    const Token& token = peek();
    ++position_;
    end_ = token.location.end;
    return token;
}

bool Tokens::accept(std::string_view punctuation) {
    if (!peek().is(punctuation)) {
        return false;
    }
    take();
    return true;
}

void Tokens::expect(std::string_view punctuation) {
    if (!accept(punctuation)) {
        failToFind(formatted("'{}'", punctuation));
    }
}

void Tokens::failToFind(std::string_view wanted) const {
    const Token& found = peek();
    fail(found.location,
         formatted("syntax error: expected {}, but found {}", wanted,
                   found.kind == TokenKind::End ? "the end" : "'" + printable(found.text) + "'"),
         "this file is read in Lparse's language, which has no #-aggregates, no ';' between elements, and '!=' for "
         "'<>'");
}

std::size_t Tokens::after(std::size_t distance) const {
    for (std::size_t depth = 0; peek(distance).kind != TokenKind::End;) {
        const Token& token = peek(distance++);
        depth = token.is("(") ? depth + 1 : token.is(")") && depth > 0 ? depth - 1 : depth;
        if (depth == 0) {
            break;
        }
    }
    return distance;
}

} // namespace dlpa::grounder::lparse
