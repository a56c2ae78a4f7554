// One text in the encodings and line endings that editors and spreadsheets save it in.
#pragma once

#include <bit>
#include <map>
#include <string>

namespace dlpa::test {

inline std::string inUtf16(std::u16string_view text, std::endian order) {
    std::string bytes;
    for (const char16_t unit : text) {
        const std::string pair{static_cast<char>(unit >> 8U), static_cast<char>(unit)};
        bytes += order == std::endian::big ? pair : std::string{pair.rbegin(), pair.rend()};
    }
    return bytes;
}

/// The text ends in a newline, and has only the characters of Latin-1 and the euro sign.
inline std::map<std::string, std::string> savedForms(const std::u16string& text) {
    std::string utf8;
    std::string windows;
    std::string oldMac;
    std::string mixed;
    std::u16string wide;
    for (const char16_t unit : text) {
        std::string character{static_cast<char>(unit)};
        if (unit == u'€') {
            character = "€";
        } else if (unit >= 0x80) {
            character = {static_cast<char>(0xC0U | unit >> 6U), static_cast<char>(0x80U | (unit & 0x3FU))};
        }
        const bool endsLine = unit == '\n';
        utf8 += character;
        oldMac += endsLine ? "\r" : character;
        mixed += endsLine && mixed.size() % 2 == 0 ? "\r\n" : character;
        windows += endsLine ? "\r\n" : std::string{unit == u'€' ? '\x80' : static_cast<char>(unit)};
        wide += endsLine ? u"\r\n" : std::u16string{unit};
    }
    return {{"UTF-8", utf8},
            {"UTF-8 with a mark", "\uFEFF" + utf8},
            {"no final newline", utf8.substr(0, utf8.size() - 1)},
            {"carriage returns", oldMac},
            {"mixed line ends", mixed},
            {"Windows-1252", windows},
            {"Ctrl-Z", windows + "\x1A"},
            {"UTF-16LE", inUtf16(u"\uFEFF" + wide, std::endian::little)},
            {"UTF-16BE", inUtf16(u"\uFEFF" + wide, std::endian::big)},
            {"UTF-16LE without a mark", inUtf16(wide, std::endian::little)},
            {"UTF-16BE without a mark", inUtf16(wide, std::endian::big)}};
}

} // namespace dlpa::test
