#include "common/text/characters.hpp"

#include <algorithm>
#include <array>

namespace dlpa {
namespace {

/// The last is a byte-order mark, which joining two files leaves in the middle.
constexpr std::array<std::string_view, 10> unusualSpaces{"\u00A0", "\u2002", "\u2003", "\u2007", "\u2009",
                                                         "\u200B", "\u202F", "\u2060", "\u3000", "\uFEFF"};

bool isPlainSpace(char byte) {
    return byte == ' ' || ('\t' <= byte && byte <= '\r') || byte == '\0';
}

bool isVisibleAscii(char byte) {
    return isAscii(byte) && byte > ' ';
}

std::size_t leadingSpaceLength(std::string_view text) {
    return !text.empty() && isPlainSpace(text.front()) ? 1 : unusualSpaceLength(text);
}

std::size_t trailingSpaceLength(std::string_view text) {
    if (text.empty() || isAscii(text.back())) {
        return !text.empty() && isPlainSpace(text.back()) ? 1 : 0;
    }
    for (const std::string_view space : unusualSpaces) {
        if (text.ends_with(space)) {
            return space.size();
        }
    }
    return 0;
}

} // namespace

std::size_t unusualSpaceLength(std::string_view text) {
    if (text.empty() || isAscii(text.front())) {
        return 0;
    }
    for (const std::string_view space : unusualSpaces) {
        if (text.starts_with(space)) {
            return space.size();
        }
    }
    return 0;
}

std::string_view trimmedAtStart(std::string_view text) {
    while (const std::size_t length = leadingSpaceLength(text)) {
        text.remove_prefix(length);
    }
    return text;
}

std::string_view trimmed(std::string_view text) {
    // A short cut for the bulk of most tables.
    if (!text.empty() && isVisibleAscii(text.front()) && isVisibleAscii(text.back())) {
        return text;
    }
    while (const std::size_t length = trailingSpaceLength(text)) {
        text.remove_suffix(length);
    }
    return trimmedAtStart(text);
}

bool hasSeparateAccent(std::string_view text) {
    return std::ranges::find(text, '\xCC') != text.end(); // the first byte of U+0300 to U+033F
}

} // namespace dlpa
