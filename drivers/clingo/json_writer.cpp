#include "drivers/clingo/json_writer.hpp"

#include "common/base/formatted.hpp"
#include "common/unicode/encoding.hpp"

#include <utility>

namespace dlpa::clingo {
namespace {

/// Returns how many bytes it has taken.
std::size_t appendUnusualCharacter(std::string_view string, std::string& text) {
    const std::optional<Utf8Character> character = firstCharacterOf(string);
    if (!character) {
        text += "\\ufffd";
        return 1;
    }
    if (const std::size_t special = std::string_view{"\"\\\b\f\n\r\t"}.find(string.front());
        special != std::string_view::npos) {
        text += {'\\', "\"\\bfnrt"[special]};
    } else if (character->code < ' ') {
        text += formatted("\\u{:04x}", static_cast<unsigned>(character->code));
    } else {
        text += string.substr(0, character->length);
    }
    return character->length;
}

} // namespace

std::string& JsonWriter::member(std::string_view key) {
    text_.append(std::exchange(followsValue_, true) ? ",\n" : "").append(2 * depth(), ' ');
    if (!key.empty()) {
        appendJsonString(key, text_);
        text_ += ": ";
    }
    return text_;
}

std::string& JsonWriter::openRow(std::string_view key) {
    openArray(key);
    return member({});
}

void JsonWriter::open(std::string_view key, std::string_view brackets) {
    member(key) += {brackets.front(), '\n'};
    closers_ += brackets.back();
    followsValue_ = false;
}

void JsonWriter::close() {
    text_.append("\n").append(2 * (depth() - 1), ' ') += closers_.back();
    closers_.pop_back();
    followsValue_ = true;
}

void JsonWriter::closeTo(std::size_t depth) {
    while (closers_.size() > depth) {
        close();
    }
}

void appendJsonString(std::string_view string, std::string& text) {
    text += '"';
    while (!string.empty()) {
        std::size_t plain = 0;
        for (const char byte : string) {
            if (byte < ' ' || byte > '~' || byte == '"' || byte == '\\') {
                break;
            }
            ++plain;
        }
        text += string.substr(0, plain);
        string.remove_prefix(plain);
        string.remove_prefix(string.empty() ? 0 : appendUnusualCharacter(string, text));
    }
    text += '"';
}

} // namespace dlpa::clingo
