// Turns text as editors and spreadsheets save it into the one form that the readers know.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace dlpa {

struct Utf8Character {
    char32_t code;
    std::size_t length; ///< in bytes
};

/// Nothing if the text does not start with a well-formed character.
[[nodiscard]] std::optional<Utf8Character> firstCharacterOf(std::string_view text);
void appendUtf8(char32_t code, std::string& text);

inline constexpr std::string_view byteOrderMark = "\xEF\xBB\xBF";

struct DecodedText {
    /// UTF-8 with \n for line ends, and without a byte-order mark or a closing Ctrl-Z.
    std::string text;
    /// Whether the bytes were neither UTF-8 nor UTF-16, so that Windows-1252 was assumed.
    bool isGuess = false;
};

/// Throws a Failure about `name` for what is no text, such as a workbook, and for text that is damaged.
[[nodiscard]] DecodedText decodeText(std::string_view name, std::string bytes);

[[nodiscard]] bool isUtf8(std::string_view text);

} // namespace dlpa
