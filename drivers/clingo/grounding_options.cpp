#include "common/base/formatted.hpp"
#include "drivers/clingo/messages.hpp"
#include "drivers/clingo/option.hpp"

namespace dlpa::clingo {
namespace {

constexpr std::string_view groundFormats = "intermediate|text|smodels|reify";

void setGroundFormat(Request& request, const Value& value) {
    request.groundFormat = std::array{"aspif", "text", "smodels", "reify"}.at(*value.placeAmong(groundFormats));
}

void setWarning(Request& request, const Value& value) {
    const std::string setting = value.text();
    if (setting == "all" || setting == "none" || setting == "file-included" || setting == "no-file-included") {
        request.warnsOfRepeatedFiles = !setting.starts_with("no");
    }
    if (!applyWarningSetting(setting, request.grounding.warnings)) {
        throw BadValue{};
    }
}

void showPredicates(Request& request, const Value& value) {
    for (std::size_t field = 0; field < value.size(); ++field) {
        const std::vector<std::string_view> parts = fieldsOf(value[field], '/');
        if (parts.size() == 2 && Value{parts[1]}.fits("0..")) {
            request.showStatements += formatted("#show {}/{}.\n", parts[0], Value{parts[1]}.natural());
        } else if (!value[field].empty()) {
            throw BadValue{};
        }
    }
}

void refuseDebugOutput(Request& /*request*/, const Value& value) {
    if (!value.fits("none")) {
        throw Refusal{"run with --text to see the ground rules"};
    }
}

} // namespace

OptionGroup groundingOptions() {
    static constexpr auto options = std::to_array<Option>({
        {.name = "const",
         .letter = 'c',
         .word = "NAME=TERM",
         .repeats = true,
         .help = "Define a constant, overriding #const",
         .apply = [](Request& request, const Value& value) { request.grounding.constants.push_back(value.text()); }},
        {.name = "text",
         .letter = 't',
         .help = "Only ground, and print the rules as text",
         .apply = [](Request& request, const Value&) { request.groundFormat = "text"; }},
        {.name = "output",
         .letter = 'o',
         .word = "{intermediate,text,smodels,reify}",
         .forms = groundFormats,
         .help = "Only ground, and print aspif, text, smodels or facts that describe the rules",
         .apply = setGroundFormat},
        {.name = "reify-sccs",
         .help = "Add the positive loops to those facts",
         .apply = [](Request& request, const Value&) { request.reification.components = true; }},
        {.name = "reify-steps",
         .help = "Give each of those facts the number of its step",
         .apply = [](Request& request, const Value&) { request.reification.steps = true; }},
        {.name = "show-preds", .word = "p/1,q/2", .help = "Add a #show for each of these", .apply = showPredicates},
        {.name = "warn",
         .letter = 'W',
         .word = "none|all|[no-]KIND",
         .repeats = true,
         .help = "KIND is atom-undefined, operation-undefined, global-variable, file-included, other, or one of dlpa's",
         .apply = setWarning},
        {.name = "preserve-facts",
         .word = "{none,body,symtab,all}",
         .forms = "none|body|symtab|all",
         .help = "Changes no answer; any but none is refused if the ground program is printed",
         .apply = [](Request& request, const Value& value) { request.preservesFacts = !value.fits("none"); }},
        {.name = "keep-facts",
         .help = "As --preserve-facts=body",
         .apply = [](Request& request, const Value&) { request.preservesFacts = true; }},
        {.name = "single-shot", .help = "Has no effect"},
        {.name = "output-debug",
         .word = "none",
         .forms = "none|text|translate|all",
         .help = "Any other value is refused",
         .apply = refuseDebugOutput},
        {.name = "rewrite-minimize",
         .help = "Is refused",
         .apply = [](Request&, const Value&) { throw Refusal{"write the rules for _criteria/3 into the program"}; }},
    });
    return {"Grounding", options};
}

} // namespace dlpa::clingo
