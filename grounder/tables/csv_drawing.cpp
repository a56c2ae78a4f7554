#include "grounder/tables/csv_drawing.hpp"

#include "common/text/characters.hpp"

#include <algorithm>

namespace dlpa::grounder {
namespace {

/// A table has its first rule within this many bytes.
constexpr std::size_t reachOfFirstRule = 4096;
constexpr std::size_t boxCharacterLength = 3;

/// U+2500 to U+257F.
bool startsWithBoxCharacter(std::string_view text) {
    return text.size() >= boxCharacterLength && (text.starts_with("\xE2\x94") || text.starts_with("\xE2\x95"));
}

bool isBoxRule(std::string_view line) {
    std::size_t count = 0;
    for (line = trimmed(line); startsWithBoxCharacter(line); ++count) {
        line = trimmedAtStart(line.substr(boxCharacterLength));
    }
    return line.empty() && count >= 3;
}

std::string_view takeLineOf(std::string_view& text) {
    const std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(line.size() + 1, text.size()));
    return line;
}

bool isBoxed(std::string_view text) {
    text = text.substr(0, reachOfFirstRule);
    // After a quote, the drawing may be the content of a cell.
    for (text = text.substr(0, text.find('"')); !text.empty();) {
        if (isBoxRule(takeLineOf(text))) {
            return true;
        }
    }
    return false;
}

std::string unboxed(std::string_view text) {
    std::string plain;
    while (!text.empty()) {
        std::string_view line = takeLineOf(text);
        if (isBoxRule(line)) {
            plain.append(line.size() / boxCharacterLength, '-');
            line = {};
        }
        while (!line.empty()) {
            const bool isBar =
                line.starts_with("│") || line.starts_with("┃") || line.starts_with("║") || line.starts_with("┆");
            plain += isBar ? '|' : line.front();
            line.remove_prefix(isBar ? boxCharacterLength : 1);
        }
        plain += '\n';
    }
    return plain;
}

void emptyFence(std::string& text) {
    const std::string_view content = trimmed(text);
    const std::size_t firstEnd = content.find('\n');
    if (content.starts_with("```") && content.ends_with("\n```")) {
        const auto begin = static_cast<std::size_t>(content.data() - text.data());
        text.resize(begin + content.size() - 3);
        text.erase(begin, firstEnd);
    }
}

} // namespace

std::string withPlainDrawing(std::string text) {
    emptyFence(text);
    return isBoxed(text) ? unboxed(text) : std::move(text);
}

} // namespace dlpa::grounder
