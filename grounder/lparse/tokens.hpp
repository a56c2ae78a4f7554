#pragma once

#include "common/diagnostics/diagnostics.hpp"

namespace dlpa::grounder::lparse {

enum class TokenKind : std::uint8_t { Number, Variable, Name, String, Directive, Punctuation, End };

struct Token {
    TokenKind kind = TokenKind::End;
    std::string_view text;
    Location location;

    [[nodiscard]] bool is(std::string_view punctuation) const {
        return kind == TokenKind::Punctuation && text == punctuation;
    }
    [[nodiscard]] bool isName() const { return kind == TokenKind::Name || kind == TokenKind::String; }
    /// Keywords ignore letter case, and may have a `#`.
    [[nodiscard]] bool isKeyword(std::string_view keyword) const;
};

/// The tokens of one statement at a time, so that its parser can look as far ahead as it likes. Throws InstanceError.
class Tokens {
public:
    Tokens(const SourceFiles& files, std::uint32_t file) : text_{files[file].text}, file_{file} {}

    /// Reads up to the next full stop, or for `#option` up to the end of the line. False at the end of the file.
    bool nextStatement();

    /// Past the statement there are only tokens of the kind End.
    [[nodiscard]] const Token& peek(std::size_t distance = 0) const {
        return tokens_[std::min(position_ + distance, tokens_.size() - 1)];
    }
    const Token& take();
    bool accept(std::string_view punctuation);
    void expect(std::string_view punctuation);
    [[noreturn]] void failToFind(std::string_view wanted) const;

    /// From there to the last token that has been taken.
    [[nodiscard]] Location since(Location start) const { return {file_, start.begin, end_}; }
    [[nodiscard]] std::string_view text(Location place) const {
        return text_.substr(place.begin, place.end - place.begin);
    }
    /// The distance of the token after the one at `distance`, or after the whole group if that one opens a parenthesis.
    [[nodiscard]] std::size_t after(std::size_t distance) const;

private:
    void skipBlanks();
    Token scan();
    Token cut(TokenKind kind, std::size_t length);

    std::string_view text_;
    std::uint32_t file_;
    std::size_t offset_ = 0;
    std::vector<Token> tokens_;
    std::size_t position_ = 0;
    std::uint32_t end_ = 0;
};

[[noreturn]] void fail(Location place, std::string message, std::string hint);

} // namespace dlpa::grounder::lparse
