#include "common/unicode/folding.hpp"

#include "common/text/characters.hpp"
#include "common/unicode/encoding.hpp"

#include <utf8proc.h>

#include <array>
#include <cassert>
#include <span>

namespace dlpa {

std::string folded(std::string_view name) {
    std::string result;
    for (name = trimmed(name); !name.empty();) {
        if (const std::string_view rest = trimmedAtStart(name); rest.size() < name.size()) {
            result += ' ';
            name = rest;
        } else if (const std::optional<Utf8Character> character = firstCharacterOf(name)) {
            std::array<utf8proc_int32_t, 4> codes{}; // one letter may fold to several, as ß does to ss
            const utf8proc_ssize_t count = utf8proc_decompose_char(
                static_cast<utf8proc_int32_t>(character->code), codes.data(), codes.size(), UTF8PROC_CASEFOLD, nullptr);
            assert(0 < count && count <= std::ssize(codes));
            for (const utf8proc_int32_t code : std::span{codes}.first(count)) {
                appendUtf8(code, result);
            }
            name.remove_prefix(character->length);
        } else {
            result += name.front();
            name.remove_prefix(1);
        }
    }
    return result;
}

} // namespace dlpa
