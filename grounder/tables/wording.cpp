#include "grounder/tables/wording.hpp"

#include "common/table/numeral.hpp"
#include "common/text/characters.hpp"
#include "common/unicode/folding.hpp"

#include <algorithm>

namespace dlpa::grounder {
namespace {

constexpr std::string_view noteWords =
    "note notes source sources report date author by export exported generated created printed prepared updated "
    "version "
    "title week period copyright comment remark remarks project owner company subject description stand quelle hinweis "
    "datum "
    "bericht erstellt fuente fonte nota";
constexpr std::string_view columnWords =
    "id name code key label type category status person employee customer item product task job role team room city "
    "town country address email phone day date time start end from to shift slot age price cost amount quantity count "
    "weight size value";
constexpr std::ptrdiff_t mostWordsInName = 4;

bool startsWithNoteWord(std::string_view cell) {
    const std::string name = folded(cell);
    const std::string_view rest = std::string_view{name}.substr(name.starts_with("last ") ? 5 : 0);
    return isAmong(rest.substr(0, rest.find_first_of(" :")), noteWords);
}

/// What psql and its like print under a table.
bool isRowCount(std::string_view cell) {
    const bool hasBracket = cell.starts_with('(');
    const std::size_t digits = std::min(cell.find_first_not_of("0123456789", hasBracket ? 1 : 0), cell.size());
    const std::string_view rest = cell.substr(digits);
    return digits > (hasBracket ? 1 : 0) && rest.starts_with(" row") &&
           (hasBracket || rest.find(" in set") != std::string_view::npos || rest.ends_with(" selected."));
}

} // namespace

bool isAmong(std::string_view text, std::string_view words) {
    if (text.empty() || text.size() > words.size()) {
        return false;
    }
    const std::string wanted = folded(text);
    for (std::size_t begin = 0; begin < words.size();) {
        const std::size_t end = std::min(words.find(' ', begin), words.size());
        if (words.substr(begin, end - begin) == wanted) {
            return true;
        }
        begin = end + 1;
    }
    return false;
}

bool isNumberCell(std::string_view cell) {
    return readNumeral(cell).has_value();
}

bool standsForNoValue(std::string_view cell) {
    return isAmong(cell, "n/a na n.a. nan null none nil unknown missing tbd tba - -- – — ? . #n/a \\n inf");
}

bool isDate(std::string_view cell) {
    cell = cell.substr(0, cell.find_first_of(" T"));
    return cell.size() >= 6 && isDigit(cell.front()) && std::ranges::any_of(std::string_view{"-./"}, [&](char mark) {
               return std::ranges::count(cell, mark) == 2 &&
                      std::ranges::count_if(cell, isDigit) + 2 == std::ssize(cell);
           });
}

bool isUsualColumnName(std::string_view cell) {
    return isAmong(cell, columnWords);
}

bool isLabelOfTotals(std::string_view cell) {
    std::string label = folded(cell);
    std::erase_if(label, [](char byte) { return byte == '"' || byte == ':'; });
    return label == "grand total" || isAmong(label, "total totals sum summe gesamt totale totaal итого");
}

bool isComment(std::string_view cell) {
    return std::ranges::any_of(
        std::initializer_list<std::string_view>{"#", "##", "%", "//"}, [&](std::string_view mark) {
            return cell.starts_with(mark) && (cell.size() == mark.size() || cell[mark.size()] == ' ');
        });
}

bool isMarkedAsNote(std::string_view cell) {
    const bool isFootnote =
        (cell.starts_with('*') && !cell.ends_with('*')) || cell.starts_with("†") || cell.starts_with("©");
    return isComment(cell) || isRowCount(cell) || (isFootnote && cell.find(' ') != std::string_view::npos) ||
           (startsWithNoteWord(cell) && cell.find(':') != std::string_view::npos);
}

bool mayStartNote(std::string_view cell) {
    return isMarkedAsNote(cell) || startsWithNoteWord(cell) || cell.ends_with(':');
}

bool isSentence(std::string_view cell) {
    return std::ranges::count(cell, ' ') >= mostWordsInName;
}

} // namespace dlpa::grounder
