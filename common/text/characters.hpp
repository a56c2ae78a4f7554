// Classes of characters in UTF-8 text, whatever the locale.
#pragma once

#include <cstddef>
#include <string_view>

namespace dlpa {

[[nodiscard]] constexpr bool isAscii(char byte) {
    return static_cast<unsigned char>(byte) < 0x80U;
}

[[nodiscard]] constexpr bool isDigit(char byte) {
    return '0' <= byte && byte <= '9';
}

[[nodiscard]] constexpr bool isSmallLetter(char byte) {
    return 'a' <= byte && byte <= 'z';
}

[[nodiscard]] constexpr bool isNameCharacter(char byte) {
    return isSmallLetter(byte) || isDigit(byte) || ('A' <= byte && byte <= 'Z') || byte == '_';
}

/// The length of the non-breaking, wide or invisible space that the text starts with, or 0.
[[nodiscard]] std::size_t unusualSpaceLength(std::string_view text);

/// These take off spaces of all kinds, line ends, and the NULs that pad fixed-width exports.
[[nodiscard]] std::string_view trimmedAtStart(std::string_view text);
[[nodiscard]] std::string_view trimmed(std::string_view text);

/// Whether a letter is followed by a combining accent, as in text that has been a file name on macOS.
[[nodiscard]] bool hasSeparateAccent(std::string_view text);

} // namespace dlpa
