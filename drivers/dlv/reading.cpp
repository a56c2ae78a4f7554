#include "drivers/dlv/reading.hpp"

#include "common/tool/command_line.hpp"
#include "drivers/dlv/dlv2_options.hpp"
#include "drivers/dlv/dlv_options.hpp"
#include "drivers/dlv/tool_options.hpp"

#include <algorithm>
#include <cctype>

namespace dlpa::dlv {
namespace {

/// Under the name dlv there are only DLV's options, so that its wrappers meet nothing new.
bool takeOption(std::string_view word, Words& rest, ToolOptions& tools, Request& request) {
    if (request.name == Name::Dlv) {
        return takeDlvOption(word, request);
    }
    return (request.asDlv2 && takeDlv2Option(word, rest, request)) ||
           takeDlvOption(word == "-h" ? "-help" : word, request) || tools.take(word, rest, request);
}

} // namespace

Name nameIn(std::string_view path) {
    std::string name{path.substr(path.rfind('/') + 1)};
    std::ranges::transform(name, name.begin(), [](unsigned char letter) { return std::tolower(letter); });
    if (!name.starts_with("dlv")) {
        return Name::Dlpa;
    }
    const std::string version = name.substr(std::min(name.find_first_not_of("-_.", 3), name.size()));
    const bool isSecond = version.substr(0, version.find_first_not_of("0123456789")) == "2";
    return isSecond ? Name::Dlv2 : Name::Dlv;
}

Request readRequest(Name name, std::span<const std::string_view> arguments) {
    Request request;
    request.name = name;
    request.asDlv2 = name == Name::Dlv2 || (name == Name::Dlpa && speaksDlv2(arguments));
    ToolOptions tools;
    bool optionsHaveEnded = false;
    for (Words words{arguments}; const std::optional<std::string_view> word = words.next();) {
        if (optionsHaveEnded || !word->starts_with('-') || (word == "-" && name != Name::Dlv)) {
            request.files.emplace_back(*word);
        } else if (word == "--" && request.asDlv2) {
            optionsHaveEnded = true;
        } else if (!takeOption(*word, words, tools, request)) {
            rejectUnknownOption(*word);
        } else if (request.help) {
            printAndExit(helpText(name));
        }
    }
    if (request.asDlv2 && request.files.empty()) {
        request.files.emplace_back("-");
    }
    return request;
}

std::string helpText(Name name) {
    const bool isClassic = name == Name::Dlv;
    std::string text =
        isClassic ? "Grounds and solves a program, with the options and the output of classic DLV.\n"
                  : "Grounds and solves a program, with the options of DLV, DLV2, dlpa-ground and dlpa-solve.\n";
    text += "Usage: dlpa [OPTIONS] [FILE...]\n\nPositionals:\n" + helpEntry("FILE ...", "The parts of the program");
    text += "\nOptions:\n" + helpOnDlvOptions(name);
    if (!isClassic) {
        text += "\nOptions of dlpa-ground and dlpa-solve:\n" + ToolOptions{}.help();
        text += "\nOptions that make it answer as DLV2:\n" + helpOnDlv2Options();
    }
    text += "\nExamples:\n"
            "  dlpa -n=1 -filter=at encoding.dl data.dl\n"
            "  echo 'a v b.' | dlpa -silent --\n"
            "  dlpa -silent -cautious program.dl query.dl\n";
    return isClassic ? text
                     : text + "  dlpa -c days=7 --csv staff=staff.csv --format=json rota.lp\n"
                              "  dlpa --stdin -n 0 --no-facts <program.asp\n";
}

} // namespace dlpa::dlv
