#include "drivers/dlv/dlv2_options.hpp"

#include "common/base/failure.hpp"
#include "common/base/formatted.hpp"
#include "common/tool/command_line.hpp"

#include <algorithm>
#include <array>

namespace dlpa::dlv {
namespace {

using namespace std::string_view_literals;

/// These choose how DLV2 gets to the answers, and never which they are.
constexpr std::array tuningFlags{"--align-substitutions"sv,
                                 "--check-edb-duplication"sv,
                                 "--compute-firstmodel"sv,
                                 "--decomp-no-fitness"sv,
                                 "--disable-simplifications"sv,
                                 "--disable-stratification"sv,
                                 "--enable-disjcores"sv,
                                 "--enable-multiaggregates"sv,
                                 "--look-ahead"sv,
                                 "--minisat-policy"sv,
                                 "--no-decomp"sv,
                                 "--no-isolated-filter"sv,
                                 "--no-projection"sv,
                                 "--query-enable-core-cache"sv,
                                 "--rewrite-arith-terms"sv,
                                 "--trim-core"sv};
constexpr std::array tuningsWithValue{"--K"sv,
                                      "--R"sv,
                                      "--choice-rewriting"sv,
                                      "--clauses-beforereduce"sv,
                                      "--decomp"sv,
                                      "--decomp-algorithm"sv,
                                      "--decomp-iterations"sv,
                                      "--decomp-limit"sv,
                                      "--decomp-threshold"sv,
                                      "--disjunction"sv,
                                      "--enumeration-strategy"sv,
                                      "--inc-reduceDB"sv,
                                      "--indexing"sv,
                                      "--init-sign"sv,
                                      "--init-strategy"sv,
                                      "--init-value"sv,
                                      "--init-vardecay"sv,
                                      "--init-varinc"sv,
                                      "--instantiate"sv,
                                      "--k-threshold"sv,
                                      "--lbd-frozenclause"sv,
                                      "--lbd-keepclauses"sv,
                                      "--lbd-minclause"sv,
                                      "--modelchecker-algorithm"sv,
                                      "--ordering"sv,
                                      "--query-chunk-percentage"sv,
                                      "--query-chunk-size"sv,
                                      "--restarts"sv,
                                      "--shrinking-budget"sv,
                                      "--shrinking-strategy"sv,
                                      "--size-lbdqueue"sv,
                                      "--size-trailqueue"sv,
                                      "--specialinc-reduceDB"sv,
                                      "--weakconstraints-algorithm"sv};

/// These ask for another semantics, for code to run, or for a look into DLV2.
constexpr std::array beyondUs{"--default-external-atoms"sv,
                              "--dimacs"sv,
                              "--dynamic-configuration"sv,
                              "--enable-external-warnings"sv,
                              "--heuristic-scriptname"sv,
                              "--id-output"sv,
                              "--interpreter"sv,
                              "--license"sv,
                              "--max-cost"sv,
                              "--min-chunk-percentage"sv,
                              "--minimization-algorithm"sv,
                              "--minimize-predicates"sv,
                              "--no-string-conversion"sv,
                              "--paracoherent"sv,
                              "--plugins-files"sv,
                              "--pre"sv,
                              "--pre-verbosity"sv,
                              "--print-rewriting"sv,
                              "--printatomstable"sv,
                              "--printbounds"sv,
                              "--python-file"sv,
                              "--query-verbosity"sv,
                              "--script-directory"sv,
                              "--third-competition-output"sv,
                              "--wellfounded"sv};

bool isAmong(std::span<const std::string_view> names, std::string_view name) {
    return std::ranges::find(names, name) != names.end();
}

void pass(Request& request, Tools tools, std::string name, std::optional<std::string> value = std::nullopt) {
    request.settings.push_back({tools, std::move(name), std::move(value)});
}

/// Wrappers that join options may leave a comma at the end of one.
std::string withoutFinalComma(std::string_view value) {
    return std::string{value.substr(0, value.find_last_not_of(',') + 1)};
}

bool isOutputNumber(std::string_view value) {
    return value.size() == 1 && value >= "0" && value <= "3";
}

void setOutput(Request& request, std::string_view value) {
    if (!isOutputNumber(value)) {
        rejectUsage(formatted("--output={}: DLV2's --output takes 0, 1, 2 or 3; -o names a file", printable(value)));
    }
    request.queryAsFacts = value == "2";
    if (!request.queryAsFacts) {
        request.onlyTool = Tools::Grounder;
        pass(request, Tools::Grounder, "--format", value == "1" ? "text" : (value == "0" ? "smodels" : "aspif"));
    }
}

void setHalf(Request& request, std::string_view value) {
    if (value != "idlv" && value != "wasp") {
        rejectUsage(formatted("--mode={}: expected idlv or wasp", printable(value)));
    }
    request.onlyTool = value == "idlv" ? Tools::Grounder : Tools::Solver;
}

void setSilent(Request& request, std::string_view level) {
    if (!level.empty() && level != "0") {
        rejectUsage(formatted("DLV2's option --silent={} is not supported: it hides the models", printable(level)));
    }
    request.silent = true;
}

struct Dlv2Option {
    enum class Value : std::uint8_t { None, Optional, Required };

    std::string_view name;
    Value value;
    std::string_view valueWord;
    std::string_view help; ///< empty if our tools have an option of this name, which then says nothing about the style
    void (*apply)(Request&, std::string_view value);
};

using enum Dlv2Option::Value;

constexpr auto dlv2Options = std::to_array<Dlv2Option>({
    {"--stdin", None, "", "Read standard input too, as is done if no file is named",
     [](Request& request, std::string_view) { request.files.emplace_back("-"); }},
    {"--silent", Optional, "", "Print no banner", setSilent},
    {"--printonlyoptimum", None, "", "Print only optimal models, as is done anyway", [](Request&, std::string_view) {}},
    {"--printlatestmodel", None, "", "Print one model, whatever -n says",
     [](Request& request, std::string_view) { request.lastModelOnly = true; }},
    {"--FB", None, "", "As --brave", [](Request& request, std::string_view) { pass(request, Tools::Solver, "--brave"); }},
    {"--FC", None, "", "As --cautious",
     [](Request& request, std::string_view) { pass(request, Tools::Solver, "--cautious"); }},
    {"--query-algorithm", Optional, "", "The same",
     [](Request& request, std::string_view) { pass(request, Tools::Solver, "--cautious"); }},
    {"--no-magic-sets", None, "", "As --no-magic",
     [](Request& request, std::string_view) { pass(request, Tools::Grounder, "--no-magic"); }},
    {"--competition-output", None, "", "As --format=competition",
     [](Request& request, std::string_view) { pass(request, Tools::Solver, "--format", "competition"); }},
    {"--mode", Required, "{idlv,wasp}", "Only ground, to the smodels format; or only solve", setHalf},
    {"--t", None, "", "Print the ground program as text, and stop",
     [](Request& request, std::string_view) { setOutput(request, "1"); }},
    {"--gstats", Optional, "", "Print the size of the ground program to standard error",
     [](Request& request, std::string_view) { pass(request, Tools::Grounder, "--stats"); }},
    {"--time", None, "", "As --profile",
     [](Request& request, std::string_view) { pass(request, Tools::Grounder, "--profile"); }},
    {"-n", Required, "K", "",
     [](Request& request, std::string_view value) { pass(request, Tools::Solver, "--models", withoutFinalComma(value)); }},
    {"--filter", Required, "p/2,q/1", "",
     [](Request& request, std::string_view value) { pass(request, Tools::Solver, "--filter", withoutFinalComma(value)); }},
    {"--stats", Optional, "", "", [](Request& request, std::string_view) { pass(request, Tools::Both, "--stats"); }},
    {"--output", Required, "{0,1,2,3}", "", setOutput},
    {"--query", Optional, "", "",
     [](Request& request, std::string_view text) {
         text.empty() ? setOutput(request, "2") : pass(request, Tools::Solver, "--query", std::string{text});
     }},
});

bool isOnlyDlv2s(const OptionWord& word, std::optional<std::string_view> following) {
    if (word.name == "--output") {
        return isOutputNumber(word.value.value_or(following.value_or("")));
    }
    if (word.name == "--query") { // ours has a value
        return !word.value && following.value_or("--").starts_with("--");
    }
    const auto* option = std::ranges::find(dlv2Options, word.name, &Dlv2Option::name);
    return (option != dlv2Options.end() && !option->help.empty()) || isAmong(tuningFlags, word.name) ||
           isAmong(tuningsWithValue, word.name) || isAmong(beyondUs, word.name);
}

} // namespace

bool speaksDlv2(std::span<const std::string_view> arguments) {
    for (Words words{arguments}; const std::optional<std::string_view> word = words.next();) {
        if (word->starts_with("--") && isOnlyDlv2s(OptionWord{*word}, Words{words}.next())) {
            return true;
        }
    }
    return false;
}

bool takeDlv2Option(std::string_view word, Words& rest, Request& request) {
    const auto [name, value] = OptionWord{word};
    if (isAmong(beyondUs, name)) {
        rejectUsage(formatted("DLV2's option {} is not supported", name));
    }
    if (isAmong(tuningsWithValue, name) && !value) {
        rest.valueFor(name, "VALUE");
    }
    const auto* option = std::ranges::find(dlv2Options, name, &Dlv2Option::name);
    if (option == dlv2Options.end()) {
        return isAmong(tuningFlags, name) || isAmong(tuningsWithValue, name);
    }
    if (option->value == None && value) {
        rejectUsage(formatted("the option {} takes no value", name));
    }
    option->apply(request,
                  option->value == Required && !value ? rest.valueFor(name, option->valueWord) : value.value_or(""));
    return true;
}

std::string helpOnDlv2Options() {
    std::string text;
    for (const Dlv2Option& option : dlv2Options) {
        if (!option.help.empty()) {
            text += helpEntry(formatted("{}{}{}", option.name, option.value == Required ? " " : "", option.valueWord),
                              option.help);
        }
    }
    return text + helpEntry("--output=K", "Print the ground program as smodels (0), text (1) or aspif (3), or the "
                                          "answers to the query as facts (2, or --query alone)");
}

} // namespace dlpa::dlv
