#include "drivers/clingo/option.hpp"

namespace dlpa::clingo {
namespace {

void setQuietness(Request& request, const Value& value) {
    const auto level = [&](std::size_t field) {
        return static_cast<Printed>(std::min<Integer>(value.natural(field), 2));
    };
    request.style.models = level(0);
    request.style.costs = level(value.size() > 1 ? 1 : 0);
    request.style.calls = value.size() > 2 ? level(2) : Printed::None;
}

void setLayout(Request& request, const Value& value) {
    request.style.layout = value.fits("0..3") ? static_cast<Layout>(value.natural()) : Layout::Text;
}

/// A format without %s or %0 is for the variables of DIMACS and OPB, and starts with their sign.
void setAtomFormat(Request& request, const Value& value) {
    const std::string text = value.text();
    AtomFormat format;
    char conversion = '\0';
    for (const char* next = text.c_str(); *next != '\0'; ++next) {
        if (*next != '%' || *++next == '%') {
            (conversion == '\0' ? format.before : format.after) += *next;
        } else if (conversion == '\0' && (*next == 's' || *next == '0' || *next == 'd')) {
            conversion = *next;
        } else {
            throw BadValue{};
        }
    }
    const bool isForAtoms = conversion == 's' || conversion == '0';
    if (text.find('\n') != std::string::npos || (!isForAtoms && !text.empty() && !text.starts_with('-'))) {
        throw BadValue{};
    }
    if (isForAtoms) {
        request.style.atoms = std::move(format);
    }
}

void setSeparator(Request& request, const Value& value) {
    const std::string text = value.text();
    const std::size_t escape = text.size() == 2 ? std::string_view{"tnv\\"}.find(text[1]) : std::string_view::npos;
    if (text.size() != 1 && escape == std::string_view::npos) {
        throw BadValue{};
    }
    request.style.separator = text.size() == 1 ? text[0] : "\t\n\v\\"[escape];
}

} // namespace

OptionGroup printingOptions() {
    static constexpr auto options = std::to_array<Option>({
        {.name = "quiet",
         .letter = 'q',
         .word = "MODELS[,COSTS[,CALLS]]",
         .implicit = "2",
         .forms = "0..,[0..,0..]",
         .help = "Of each, print all (0), the last (1) or none (2)",
         .apply = setQuietness},
        {.name = "outf",
         .word = "{0,1,2,3}",
         .forms = "0..",
         .help = "Print text, the competitions' format, JSON, or nothing",
         .apply = setLayout},
        {.name = "out-atomf",
         .word = "FORMAT",
         .help = "Print each atom as FORMAT, in which %s stands for it",
         .apply = setAtomFormat},
        {.name = "out-ifs",
         .word = "CHARACTER",
         .help = "Separate atoms by this; \\n is a new line and \\t a tab",
         .apply = setSeparator},
        {.name = "out-hide-aux",
         .help = "Leave out atoms that start with _",
         .apply = [](Request& request, const Value&) { request.solving.selection.underscored = false; }},
        {.name = "pre",
         .word = "aspif|smodels",
         .implicit = "aspif",
         .forms = "aspif|smodels",
         .help = "Print the ground program instead of solving it",
         .apply = [](Request& request,
                     const Value& value) { request.groundFormat = value.fits("aspif") ? "aspif" : "smodels"; }},
    });
    return {"Output", options};
}

} // namespace dlpa::clingo
