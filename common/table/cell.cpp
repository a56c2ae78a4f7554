#include "common/table/cell.hpp"

#include "common/text/characters.hpp"

#include <algorithm>
#include <array>

namespace dlpa {
namespace {

constexpr char textMark = '\'';
constexpr std::array<std::string_view, 8> formulaStarts{"=", "+", "-", "@", "＝", "＋", "－", "＠"};

bool needsMark(std::string_view content) {
    // Text that looks marked already needs one more.
    content.remove_prefix(std::min(content.find_first_not_of(textMark), content.size()));
    return content.empty() || trimmed(content).size() != content.size() || isPlainConstant(content) ||
           readNumeral(content) || std::ranges::all_of(content, isDigit) ||
           std::ranges::any_of(formulaStarts, [&](std::string_view start) { return content.starts_with(start); });
}

} // namespace

bool isPlainConstant(std::string_view text) {
    return !text.empty() && isSmallLetter(text.front()) && std::ranges::all_of(text, isNameCharacter) && text != "not";
}

CellValue readCell(std::string_view cell, int decimals) {
    const std::string_view text = trimmed(cell);
    if (text.empty()) {
        return {};
    }
    if (text.front() == textMark) {
        if (const std::string_view content = trimmedAtStart(cell).substr(1); needsMark(content)) {
            return {CellKind::MarkedString, content};
        }
    }
    if (const std::optional<Numeral> numeral = readNumeral(text, decimals)) {
        return {CellKind::Number, text, *numeral};
    }
    return {isPlainConstant(text) ? CellKind::Constant : CellKind::String, text};
}

std::string cellOfString(std::string_view content) {
    return std::string(needsMark(content) ? 1 : 0, textMark).append(content);
}

} // namespace dlpa
