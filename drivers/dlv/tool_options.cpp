#include "drivers/dlv/tool_options.hpp"

#include "common/base/failure.hpp"
#include "common/base/formatted.hpp"
#include "common/io/descriptors.hpp"
#include "common/tool/command_line.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <sstream>

namespace dlpa::dlv {
namespace {

std::vector<std::string> piecesOf(const std::string& text, char separator) {
    std::vector<std::string> pieces;
    std::istringstream stream{text};
    for (std::string piece; std::getline(stream, piece, separator);) {
        pieces.push_back(piece);
    }
    return pieces;
}

std::string listingFrom(Sibling tool) {
    tool.arguments.emplace(tool.arguments.begin(), listingOption);
    const ScratchFile listing;
    const ScratchFile reports;
    const ExitStatus status = runSibling(tool, listing.descriptor(), reports.descriptor());
    if (status == ExitStatus::WrongUsage) {
        printMessage(reports.content());
        throw EarlyExit{true};
    }
    if (status != ExitStatus::Finished) {
        throw Failure{reports.content()};
    }
    return listing.content();
}

/// Of the options that both tools have, these need more words than that each tool gets them.
std::string helpOnShared(std::string_view name, const std::string& solverHelp) {
    if (name == "--format") {
        return "How to print the answer (default dlv); or the ground program, as dlpg, aspif and smodels imply";
    }
    if (name == "--time-limit") {
        return "Stop after S seconds of grounding and search together, with the best answer so far";
    }
    return name == "--warn" ? solverHelp : solverHelp + "; the grounder gets it too";
}

/// Joins choices such as {a,b} and {b,c}.
std::string mergedValueWord(const std::string& first, const std::string& second) {
    if (!first.starts_with('{') || !second.starts_with('{')) {
        return first;
    }
    std::vector<std::string> choices = piecesOf(first.substr(1, first.size() - 2), ',');
    for (const std::string& choice : piecesOf(second.substr(1, second.size() - 2), ',')) {
        if (std::ranges::find(choices, choice) == choices.end()) {
            choices.push_back(choice);
        }
    }
    return formatted("{{{}}}", fmt::join(choices, ","));
}

} // namespace

void ToolOptions::addListing(Tools tool, const std::string& listing) {
    for (const std::string& line : piecesOf(listing, '\n')) {
        const std::vector<std::string> fields = piecesOf(line, '\t');
        Listed option{tool, piecesOf(fields.at(0), ','), fields.at(1), fields.at(2)};
        const auto same =
            std::ranges::find(listed_, option.names.back(), [](const Listed& other) { return other.names.back(); });
        if (same == listed_.end()) {
            listed_.push_back(std::move(option));
        } else {
            *same = {Tools::Both, option.names, mergedValueWord(same->valueWord, option.valueWord),
                     helpOnShared(option.names.back(), option.help)};
        }
    }
}

const std::vector<ToolOptions::Listed>& ToolOptions::listed() {
    if (listed_.empty()) {
        addListing(Tools::Grounder, listingFrom({"dlpa-ground", {}}));
        addListing(Tools::Solver, listingFrom({"dlpa-solve", {}}));
    }
    return listed_;
}

bool ToolOptions::take(std::string_view word, Words& rest, Request& request) {
    const OptionWord given{word};
    const auto option = std::ranges::find_if(listed(), [&](const Listed& candidate) {
        return std::ranges::find(candidate.names, given.name) != candidate.names.end();
    });
    if (option == listed_.end()) {
        return false;
    }
    Setting setting{option->tools, option->names.back()};
    if (!option->valueWord.empty()) {
        setting.value = given.value ? *given.value : rest.valueFor(given.name, option->valueWord);
    } else if (given.value) {
        rejectUsage(formatted("the option {} takes no value", given.name));
    }
    request.settings.push_back(std::move(setting));
    return true;
}

std::string ToolOptions::help() {
    std::string text;
    for (const Listed& option : listed()) {
        const bool isModels = option.names.back() == "--models"; // its default is another here
        text += helpEntry(
            formatted("{}{}{}", fmt::join(option.names, ","), option.valueWord.empty() ? "" : " ", option.valueWord),
            isModels ? "Print at most N answer sets; 0 for all (default all, but 1 as DLV2)" : option.help);
    }
    return text;
}

void checkArguments(Sibling tool) {
    listingFrom(std::move(tool));
}

} // namespace dlpa::dlv
