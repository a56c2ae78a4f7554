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

/// For a character of two bytes.
char32_t smallLetterOf(char32_t code) {
    struct Capitals {
        char32_t first;
        char32_t last;
        char32_t distance; ///< to the small letter; with 1, capitals and small letters alternate
    };
    constexpr std::array<Capitals, 10> ranges{{{U'À', U'Ö', 32},
                                               {U'Ø', U'Þ', 32},
                                               {U'Ā', U'Ķ', 1},
                                               {U'Ĺ', U'Ň', 1},
                                               {U'Ŋ', U'Ŷ', 1},
                                               {U'Ź', U'Ž', 1},
                                               {U'Α', U'Ϋ', 32},
                                               {U'ς', U'ς', 1},
                                               {U'Ѐ', U'Џ', 80},
                                               {U'А', U'Я', 32}}};
    for (const auto [first, last, distance] : ranges) {
        if (first <= code && code <= last && (distance > 1 || (code - first) % 2 == 0)) {
            return code + distance;
        }
    }
    return code;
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

std::string folded(std::string_view name) {
    std::string result;
    for (name = trimmed(name); !name.empty();) {
        const auto lead = static_cast<unsigned char>(name.front());
        if (leadingSpaceLength(name) > 0) {
            result += ' ';
            name = trimmedAtStart(name);
        } else if ((lead & 0xE0U) == 0xC0U && name.size() >= 2) {
            const char32_t code = smallLetterOf((lead & 0x1FU) << 6U | (static_cast<unsigned char>(name[1]) & 0x3FU));
            const std::string letter{static_cast<char>(0xC0U | code >> 6U), static_cast<char>(0x80U | (code & 0x3FU))};
            result += code == U'ß' ? "ss" : letter;
            name.remove_prefix(2);
        } else {
            result += static_cast<char>('A' <= lead && lead <= 'Z' ? lead - 'A' + 'a' : lead);
            name.remove_prefix(1);
        }
    }
    return result;
}

} // namespace dlpa
