#include "solver/task/explanation.hpp"

#include "common/base/formatted.hpp"

namespace dlpa::solver {
namespace {

std::string describeCitation(const Citation& citation, std::string_view lead) {
    std::string text = citation.line > 0 ? formatted("{}:{}: ", citation.file, citation.line) : citation.file;
    text += citation.line == 0 && !citation.file.empty() ? ": " : "";
    text += formatted("{}{}\n", lead, citation.text);
    for (const std::string& instance : citation.instances) {
        const bool addsNothing = citation.instances.size() == 1 && instance == citation.text;
        text += addsNothing ? "" : formatted("    {}\n", instance);
    }
    return text + (citation.moreInstances > 0 ? formatted("    and {} more\n", citation.moreInstances) : "");
}

} // namespace

std::string describe(const Explanation& explanation) {
    std::string text = explanation.finding + (explanation.citations.empty() ? ".\n" : ":\n");
    for (const Citation& citation : explanation.citations) {
        text += describeCitation(citation, "");
    }
    return text;
}

std::string describe(std::span<const CostShare> shares) {
    std::string text;
    for (const CostShare& share : shares) {
        text += describeCitation(share.citation, formatted("{}@{} for ", share.weight, share.level));
    }
    return text;
}

} // namespace dlpa::solver
