#include "drivers/clingo/option.hpp"

namespace dlpa::clingo {

OptionGroup basicOptions() {
    static constexpr auto options = std::to_array<Option>({
        {.name = "help",
         .letter = 'h',
         .word = "N",
         .implicit = "1",
         .forms = "1..3",
         .help = "Print this help",
         .apply = [](Request& request, const Value&) { request.wantsHelp = true; }},
        {.name = "version",
         .letter = 'v',
         .help = "Print the version that this answers for, and that of dlpa",
         .apply = [](Request& request, const Value&) { request.wantsVersion = true; }},
        {.name = "file",
         .letter = 'f',
         .word = "FILE",
         .repeats = true,
         .help = "Read FILE, even if its name is a number",
         .apply = [](Request& request, const Value& value) { request.files.push_back(value.text()); }},
        {.name = "verbose",
         .letter = 'V',
         .word = "N",
         .implicit = "umax",
         .forms = "0..",
         .help = "With 0, print only the models and the result (default 1)",
         .apply = [](Request& request, const Value& value) { request.style.verbosity = value.natural(); }},
        {.name = "time-limit",
         .word = "S",
         .forms = "0..",
         .help = "Stop after S seconds; 0 is no limit",
         .apply = [](Request& request, const Value& value) { request.limits.seconds = value.natural(); }},
        {.name = "fast-exit", .help = "Has no effect"},
    });
    return {"Options", options};
}

OptionGroup modeOptions() {
    static constexpr std::string_view modes = "clingo|gringo|clasp";
    static constexpr auto options = std::to_array<Option>({
        {.name = "mode",
         .word = "{clingo,gringo,clasp}",
         .forms = modes,
         .help = "Ground and solve, only ground, or only solve",
         .apply = [](Request& request,
                     const Value& value) { request.mode = static_cast<Role>(*value.placeAmong(modes)); }},
    });
    return {"Options", options};
}

std::vector<OptionGroup> optionsOf(Role role) {
    if (role == Role::Gringo) {
        return {basicOptions(), groundingOptions()};
    }
    if (role == Role::Clasp) {
        return {basicOptions(), searchOptions(), printingOptions(), tuningOptions(), refusedOptions()};
    }
    return {basicOptions(),     modeOptions(),   searchOptions(), printingOptions(),
            groundingOptions(), tuningOptions(), refusedOptions()};
}

} // namespace dlpa::clingo
