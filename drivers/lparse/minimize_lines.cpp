#include "drivers/lparse/minimize_lines.hpp"

#include "common/base/formatted.hpp"
#include "common/term/symbol.hpp"

#include <iterator>
#include <map>
#include <sstream>

namespace dlpa::lparse {
namespace {

using Names = std::map<Integer, std::string>;

/// The numbers are 6, 0, how many literals there are and how many are negative, then the atoms, and their weights.
std::string spelled(const std::vector<Integer>& numbers, const Names& names) {
    constexpr std::size_t firstAtom = 4;
    const std::size_t count = (numbers.size() - firstAtom) / 2;
    std::string text = "{";
    for (std::size_t index = 0; index < count; ++index) {
        const auto name = names.find(numbers[firstAtom + index]);
        text += formatted("{} {}{}", index > 0 ? "," : "", std::cmp_less(index, numbers[firstAtom - 1]) ? "not " : "",
                          name == names.end() ? "#noname#" : name->second);
    }
    return text + " }";
}

} // namespace

std::vector<std::string> minimizeLines(const std::string& program) {
    constexpr Integer minimize = 6;
    std::istringstream input{program};
    std::vector<std::vector<Integer>> statements;
    std::string rest;
    for (Integer type = 0; input >> type && type != 0 && std::getline(input, rest);) {
        if (type == minimize) {
            std::istringstream numbers{"6" + rest};
            statements.emplace(statements.begin(), std::istream_iterator<Integer>{numbers},
                               std::istream_iterator<Integer>{});
        }
    }
    Names names;
    for (Integer atom = 0; !statements.empty() && input >> atom && atom != 0 && std::getline(input >> std::ws, rest);) {
        names[atom] = rest.substr(0, rest.find('\r'));
    }
    std::vector<std::string> lines;
    std::ranges::transform(statements, std::back_inserter(lines), [&](const auto& one) { return spelled(one, names); });
    return lines;
}

} // namespace dlpa::lparse
