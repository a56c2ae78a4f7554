#include "grounder/parse/script_text.hpp"

#include "common/text/characters.hpp"

namespace dlpa::grounder {

std::optional<ScriptText> scriptAt(std::string_view text) {
    constexpr std::string_view blanks = " \t\r\n";
    constexpr std::string_view closing = "#end";
    const std::size_t open = text.find_first_not_of(blanks, std::string_view{"#script"}.size());
    const std::size_t close = text.find(')');
    if (close == std::string_view::npos || text[open] != '(') {
        return std::nullopt;
    }
    for (std::size_t end = text.find(closing, close); end != std::string_view::npos;
         end = text.find(closing, end + 1)) {
        const std::size_t stop = text.find_first_not_of(blanks, end + closing.size());
        if (stop != std::string_view::npos && text[stop] == '.') {
            return ScriptText{trimmed(text.substr(open + 1, close - open - 1)), text.substr(close + 1, end - close - 1),
                              stop + 1};
        }
    }
    return std::nullopt;
}

} // namespace dlpa::grounder
