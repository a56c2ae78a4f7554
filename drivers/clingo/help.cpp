#include "drivers/clingo/help.hpp"

#include "common/base/formatted.hpp"
#include "common/tool/command_line.hpp"
#include "drivers/clingo/option.hpp"

#include <set>

namespace dlpa::clingo {
namespace {

std::string entryOf(const Option& option, bool ownsLetter) {
    std::string head = formatted("{}--{}", ownsLetter ? formatted("-{},", option.letter) : "", option.name);
    if (!option.isFlag()) {
        head += option.implicit.empty() ? formatted(" {}", option.word) : formatted("[={}]", option.word);
    }
    return option.help.empty() ? formatted("  {}\n", head) : helpEntry(head, option.help);
}

std::string examplesOf(Role role, std::string_view program) {
    if (role == Role::Gringo) {
        return formatted("  {0} encoding.lp data.lp | clasp\n  {0} --text -c n=5 encoding.lp\n", program);
    }
    if (role == Role::Clasp) {
        return formatted("  gringo encoding.lp data.lp | {} 0\n", program);
    }
    return formatted("  {0} encoding.lp data.lp 0\n  {0} --opt-mode=optN --quiet=1 --outf=2 encoding.lp\n", program);
}

} // namespace

std::string helpText(Role role, std::string_view program) {
    // Some callers take the version from the help.
    std::string text = program == nameOf(role) ? bannerOf(role) + "\n" : "";
    text += formatted("Runs dlpa behind the command line, output and exit status of {}.\n", nameOf(role));
    text += formatted("Usage: {} [OPTIONS] [FILE...]{}\n\nPositionals:\n", program, role == Role::Gringo ? "" : " [N]");
    text += helpEntry("FILE ...", role == Role::Clasp ? "The ground program; none, or -, is standard input"
                                                      : "The parts of the program; none, or -, is standard input");
    text += role == Role::Gringo ? "" : helpEntry("N", "As --models N");
    std::set<char> takenLetters{'\0'};
    std::string_view title;
    for (const OptionGroup& group : optionsOf(role)) {
        text += std::exchange(title, group.title) == group.title ? "" : formatted("\n{}:\n", title);
        for (const Option& option : group.options) {
            text += entryOf(option, takenLetters.insert(option.letter).second);
        }
    }
    return text + "\nExamples:\n" + examplesOf(role, program);
}

} // namespace dlpa::clingo
