#include "common/launcher/dlv_options.hpp"

#include "common/command_line.hpp"
#include "common/failure.hpp"
#include "common/io/output.hpp"
#include "common/tool.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>

namespace dlpa::launcher {
namespace {

struct Request {
    std::vector<std::string> files;
    std::string dialect = "dlv";
    std::string models = "0";
    std::string maxInt;
    std::vector<std::string> filter;
    std::vector<std::string> costBounds;
    std::string mode;
    bool witness = false;
    bool silent = false;
    bool facts = true;
    bool trace = false;
    bool decided = false;
    bool instantiate = false;
    bool statistics = false;
    bool profile = false;
    bool warnings = false;
};

/// Thrown by an option about its value.
struct BadValue {
    std::string_view expected;
};

[[noreturn]] void rejectUsage(const std::string& message) {
    std::fputs(Failure{"dlpa", message, "see dlpa --help"}.what(), stderr);
    throw EarlyExit{true};
}

[[noreturn]] void printAndExit(const std::string& text) {
    FileOutput output{"-"};
    output.write(text);
    output.commit();
    throw EarlyExit{false};
}

std::string naturalNumber(std::string_view text) {
    Integer number = 0;
    const auto [stop, error] = std::from_chars(text.begin(), text.end(), number);
    if (error != std::errc{} || stop != text.end() || number < 0) {
        throw BadValue{"a whole number from 0 up"};
    }
    return std::to_string(number);
}

void addFilter(Request& request, std::string_view list, std::string_view sign) {
    list = list.substr(0, list.find_last_not_of(',') + 1); // wrappers that join names may leave a comma at the end
    const auto patterns = list.empty() ? std::vector<PredicatePattern>{} : parsePatterns(list);
    if (!patterns) {
        throw BadValue{"a list of names such as p,q"};
    }
    for (const PredicatePattern& pattern : *patterns) {
        request.filter.push_back(fmt::format("{}{}{}", pattern.negated == true ? "-" : sign, pattern.name,
                                             pattern.arity ? fmt::format("/{}", *pattern.arity) : ""));
    }
}

void setCostBounds(Request& request, std::string_view list) {
    request.costBounds.clear();
    for (std::size_t start = 0; start <= list.size();) {
        const std::string_view bound = list.substr(start, list.find(',', start) - start);
        request.costBounds.push_back(fmt::format("{}@{}",
                                                 bound == "_" ? std::to_string(greatestInteger) : naturalNumber(bound),
                                                 request.costBounds.size() + 1));
        start += bound.size() + 1;
    }
}

void setDialect(Request& request, std::string_view name) {
    if (name != "dlv" && name != "core2") {
        throw BadValue{"dlv or core2"};
    }
    request.dialect = name;
}

template <bool Brave, bool Witness> void setMode(Request& request, std::string_view /*value*/) {
    const std::string mode = Brave ? "--brave" : "--cautious";
    if (!request.mode.empty() && request.mode != mode) {
        rejectUsage("brave and cautious reasoning exclude each other");
    }
    request.mode = mode;
    request.witness = Witness;
}

template <bool Request::*Flag, bool Value = true> void setFlag(Request& request, std::string_view /*value*/) {
    request.*Flag = Value;
}

void ignore(Request& /*request*/, std::string_view /*value*/) {}

void printHelp(Request& /*request*/, std::string_view /*value*/) {
    printAndExit(helpText());
}

struct Option {
    std::string_view name;
    std::string_view value; ///< the word for what follows the name at once; empty for a flag
    std::string_view help;
    void (*apply)(Request&, std::string_view value);
};

constexpr auto options = std::to_array<Option>({
    {"--", "", "Read standard input too; options and files may still follow",
     [](Request& request, std::string_view) { request.files.emplace_back("-"); }},
    {"-silent", "", "Print no banner and no empty lines", setFlag<&Request::silent>},
    {"-n=", "K", "Print at most K models; 0 or all for all (default all)",
     [](Request& request, std::string_view value) { request.models = value == "all" ? "0" : naturalNumber(value); }},
    {"-N=", "K", "Let arithmetic and #int range over 0..K",
     [](Request& request, std::string_view value) { request.maxInt = naturalNumber(value); }},
    {"-filter=", "p,q", "Print only these predicates",
     [](Request& request, std::string_view value) { addFilter(request, value, ""); }},
    {"-pfilter=", "p,q", "Likewise, without their strong negations",
     [](Request& request, std::string_view value) { addFilter(request, value, "+"); }},
    {"-nofacts", "", "Leave out the facts of the input, unless there is a filter", setFlag<&Request::facts, false>},
    {"-facts", "", "Print them (default)", setFlag<&Request::facts>},
    {"-brave", "", "Answer the query by some model", setMode<true, false>},
    {"-cautious", "", "Answer the query by all models", setMode<false, false>},
    {"-FB", "", "As -brave, with a model in which a ground query holds", setMode<true, true>},
    {"-FC", "", "As -cautious, with a model in which a ground query fails", setMode<false, true>},
    {"-costbound=", "W,...", "Print the models within these costs, level 1 first; _ is no bound", setCostBounds},
    {"-wctrace", "", "Also print each better model on the way to the optimum", setFlag<&Request::trace>},
    {"-det", "", "Print only what grounding decides, without search", setFlag<&Request::decided>},
    {"-instantiate", "", "Print the ground program as text, and stop", setFlag<&Request::instantiate>},
    {"-stats", "", "Print figures on grounding and search to standard error", setFlag<&Request::statistics>},
    {"-stats++", "", "Likewise, with a profile by rule",
     [](Request& request, std::string_view) { request.statistics = request.profile = true; }},
    {"-v", "", "Print warnings to standard error", setFlag<&Request::warnings>},
    {"-nofinitecheck", "", "No effect, since there is no such check", ignore},
    {"-O", "...", "No effect, since tuning never changes the answers", ignore},
    {"--dialect=", "D", "Not DLV's: core2 gives the meaning of ASP-Core-2 and gringo (default dlv)", setDialect},
    {"-help", "", "Print this help message and exit", printHelp},
    {"--help", "", "The same", printHelp},
    {"--version", "", "Display program version information and exit",
     [](Request&, std::string_view) { printAndExit(fmt::format("dlpa {}\n", releaseVersion())); }},
});

void applyOption(std::string_view argument, Request& request) {
    const auto* option = std::ranges::find_if(options, [&](const Option& candidate) {
        return candidate.value.empty() ? argument == candidate.name : argument.starts_with(candidate.name);
    });
    if (option != options.end()) {
        try {
            return option->apply(request, argument.substr(option->name.size()));
        } catch (const BadValue& error) {
            rejectUsage(fmt::format("{}: expected {}", printable(argument), error.expected));
        }
    }
    if (option = std::ranges::find(options, fmt::format("{}=", argument), &Option::name); option != options.end()) {
        rejectUsage(fmt::format("the option {} takes its value as {}{}", argument, option->name, option->value));
    }
    rejectUsage(fmt::format("the option {} is not supported{}", printable(argument),
                            argument.starts_with("-F") ? ": DLV's front ends have languages of their own" : ""));
}

void addIf(bool wanted, const std::string& argument, std::vector<std::string>& arguments) {
    if (wanted) {
        arguments.push_back(argument);
    }
}

std::vector<std::string> grounderArguments(const Request& request) {
    std::vector<std::string> arguments{"--dialect=" + request.dialect,
                                       request.instantiate ? "--format=text" : "--format=dlpg"};
    addIf(!request.warnings, "--warn=none", arguments); // some wrappers take any message for a failure
    addIf(!request.maxInt.empty(), "--maxint=" + request.maxInt, arguments);
    addIf(request.mode.empty() || request.witness || request.decided, "--no-magic", arguments); // these print models
    addIf(request.statistics, "--stats", arguments);
    addIf(request.profile, "--profile", arguments);
    arguments.insert(arguments.end(), request.files.begin(), request.files.end());
    return arguments;
}

std::vector<std::string> solverArguments(const Request& request) {
    std::vector<std::string> arguments{"--format=dlv", "--models=" + request.models};
    addIf(!request.silent, "--spaced", arguments);
    addIf(!request.facts && request.filter.empty(), "--no-facts", arguments);
    addIf(!request.mode.empty() && !request.decided, request.mode, arguments);
    addIf(request.witness, "--witness", arguments);
    addIf(request.trace, "--improving", arguments);
    addIf(request.decided, "--decided", arguments);
    addIf(request.statistics, "--stats", arguments);
    for (const std::string& pattern : request.filter) {
        arguments.push_back("--filter=" + pattern);
    }
    for (const std::string& bound : request.costBounds) {
        arguments.push_back("--cost-bound=" + bound);
    }
    return arguments;
}

} // namespace

Commands translateOptions(std::span<const std::string_view> arguments) {
    Request request;
    for (const std::string_view argument : arguments) {
        if (argument.starts_with('-')) {
            applyOption(argument, request);
        } else {
            request.files.emplace_back(argument);
        }
    }
    Commands commands{!request.silent, {}, {}};
    if (!request.files.empty()) {
        commands.grounder = grounderArguments(request);
    }
    if (!request.instantiate) {
        commands.solver = solverArguments(request);
    }
    return commands;
}

std::string helpText() {
    std::string text = "Grounds and solves a program, with the options and the output of classic DLV.\n"
                       "Usage: dlpa [OPTIONS] [FILE...]\n\n"
                       "Positionals:\n"
                       "  FILE ...                    The parts of the program\n\n"
                       "Options:\n";
    for (const Option& option : options) {
        text += fmt::format("  {:<28}{}\n", fmt::format("{}{}", option.name, option.value), option.help);
    }
    return text + "\nExamples:\n"
                  "  dlpa -n=1 -filter=at encoding.dl data.dl\n"
                  "  echo 'a v b.' | dlpa -silent --\n"
                  "  dlpa -silent -cautious program.dl query.dl\n";
}

} // namespace dlpa::launcher
