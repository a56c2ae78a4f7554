#include "common/unicode/encoding.hpp"

#include "common/base/failure.hpp"
#include "common/base/formatted.hpp"

#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <cstring>
#include <optional>

namespace dlpa {
namespace {

using namespace std::string_view_literals;

/// The bytes 80 to 9F. All others are their own code points.
constexpr std::u16string_view windows1252 = u"€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ";
static_assert(windows1252.size() == 32);

struct ForeignFormat {
    std::string_view start;
    std::string_view name;
    std::string_view hint;
};

constexpr std::array<ForeignFormat, 6> foreignFormats{{
    {"PK\x03\x04", "a workbook, a document or a zip archive", "save it as CSV or as plain text"},
    {"\xD0\xCF\x11\xE0", "a workbook or a document", "save it as CSV or as plain text"},
    {"SQLite format 3\0"sv, "an SQLite database", "read it with --sqlite PRED=FILE:SQL"},
    {"\x1F\x8B", "compressed with gzip", "unpack it first"},
    {"\xFF\xFE\0\0"sv, "in UTF-32", "save it as UTF-8"},
    {"\0\0\xFE\xFF"sv, "in UTF-32", "save it as UTF-8"},
}};

/// How much of the start is well-formed. Most input is ASCII, which is passed over a word at a time.
std::size_t utf8Length(std::string_view text) {
    std::size_t offset = 0;
    while (offset < text.size()) {
        if (std::uint64_t word = 0; offset + sizeof word <= text.size()) {
            std::memcpy(&word, text.data() + offset, sizeof word);
            if ((word & 0x8080808080808080U) == 0) {
                offset += sizeof word;
                continue;
            }
        }
        const std::optional<Utf8Character> character = firstCharacterOf(text.substr(offset));
        if (!character) {
            break;
        }
        offset += character->length;
    }
    return offset;
}

/// What is well-formed UTF-8 stays, since a file that was edited on two systems holds both.
std::string fromWindows1252(std::string_view bytes) {
    std::string text;
    while (true) {
        const std::size_t length = utf8Length(bytes);
        text += bytes.substr(0, length);
        if (length == bytes.size()) {
            return text;
        }
        const auto byte = static_cast<unsigned char>(bytes[length]);
        appendUtf8(byte < 0xA0 ? windows1252[byte - 0x80] : byte, text);
        bytes.remove_prefix(length + 1);
    }
}

/// Without a byte-order mark, UTF-16 shows in the zero bytes of its first two letters.
std::optional<std::endian> utf16Order(std::string_view bytes) {
    const auto isZeroFrom = [&](std::size_t first) {
        return bytes.size() >= 4 && bytes[first] == 0 && bytes[first + 2] == 0 && bytes[1 - first] != 0;
    };
    if (bytes.starts_with("\xFF\xFE") || isZeroFrom(1)) {
        return std::endian::little;
    }
    return bytes.starts_with("\xFE\xFF") || isZeroFrom(0) ? std::optional{std::endian::big} : std::nullopt;
}

std::string fromUtf16(std::string_view name, std::string_view bytes, std::endian order) {
    std::string text;
    const auto damaged = [&] {
        return Failure{formatted("{}:{}", name, std::ranges::count(text, '\n') + 1),
                       "the file is in UTF-16, but this line has half a character",
                       "the file is cut off, or was added to in another encoding; save it again"};
    };
    const auto takeUnit = [&] {
        if (bytes.size() < 2) {
            throw damaged();
        }
        const char32_t first = static_cast<unsigned char>(bytes[0]);
        const char32_t second = static_cast<unsigned char>(bytes[1]);
        bytes.remove_prefix(2);
        return static_cast<char32_t>(order == std::endian::big ? first << 8U | second : second << 8U | first);
    };
    const auto isLowSurrogate = [](char32_t unit) { return (unit & 0xFC00U) == 0xDC00U; };
    while (!bytes.empty() && bytes != "\x1A") {
        char32_t code = takeUnit();
        if ((code & 0xF800U) == 0xD800U) {
            const char32_t low = takeUnit();
            if (isLowSurrogate(code) || !isLowSurrogate(low)) {
                throw damaged();
            }
            code = 0x10000 + ((code & 0x3FFU) << 10U | (low & 0x3FFU));
        }
        appendUtf8(code, text);
    }
    return text;
}

void unifyLineEnds(std::string& text) {
    std::size_t kept = std::min(text.find('\r'), text.size());
    char previous = 0;
    for (const char byte : std::string_view{text}.substr(kept)) {
        if (byte != '\n' || previous != '\r') {
            text[kept++] = byte == '\r' ? '\n' : byte;
        }
        previous = byte;
    }
    text.resize(kept);
}

void dropClosingControlZ(std::string& text) {
    const std::size_t tail = text.find_last_not_of("\x1A\n ") + 1;
    text.resize(std::min(text.find('\x1A', tail), text.size()));
}

} // namespace

std::optional<Utf8Character> firstCharacterOf(std::string_view text) {
    utf8proc_int32_t code = 0;
    const utf8proc_ssize_t length =
        utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(text.data()), std::ssize(text), &code);
    if (length <= 0) {
        return std::nullopt;
    }
    return Utf8Character{static_cast<char32_t>(code), static_cast<std::size_t>(length)};
}

void appendUtf8(char32_t code, std::string& text) {
    std::array<utf8proc_uint8_t, 4> bytes{};
    const utf8proc_ssize_t length = utf8proc_encode_char(static_cast<utf8proc_int32_t>(code), bytes.data());
    text.append(bytes.begin(), bytes.begin() + length);
}

bool isUtf8(std::string_view text) {
    return utf8Length(text) == text.size();
}

DecodedText decodeText(std::string_view name, std::string bytes) {
    for (const ForeignFormat& format : foreignFormats) {
        if (bytes.starts_with(format.start)) {
            throw Failure{name, formatted("this file is {}", format.name), format.hint};
        }
    }
    DecodedText decoded;
    if (const std::optional<std::endian> order = utf16Order(bytes)) {
        decoded.text = fromUtf16(name, bytes, *order);
    } else if (isUtf8(bytes)) {
        decoded.text = std::move(bytes);
    } else {
        decoded = {fromWindows1252(bytes), true};
    }
    if (decoded.text.starts_with(byteOrderMark)) {
        decoded.text.erase(0, byteOrderMark.size());
    }
    unifyLineEnds(decoded.text);
    dropClosingControlZ(decoded.text);
    return decoded;
}

} // namespace dlpa
