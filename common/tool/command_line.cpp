#include "common/tool/command_line.hpp"

#include "common/base/failure.hpp"
#include "common/base/formatted.hpp"
#include "common/base/version.hpp"
#include "common/io/descriptors.hpp"
#include "common/io/output.hpp"

#include <CLI/CLI.hpp>
#include <fmt/ranges.h>

#include <charconv>

namespace dlpa {
namespace {

std::string namesOf(const CLI::Option& option) {
    return option.get_name(false, true);
}

std::string valueWordOf(const CLI::Option& option) {
    return option.get_items_expected_max() == 0 ? "" : option.get_type_name();
}

bool isInHelp(const CLI::Option* option) {
    return !option->get_group().empty();
}

/// Not left to CLI11, whose layout changes with its version: the man pages and the completion are made from this.
std::string helpOf(const CLI::App& app, const std::string& examples) {
    std::string usage = app.get_name() + " [OPTIONS]";
    std::string positionals;
    std::string options;
    for (const CLI::Option* option : app.get_options(isInHelp)) {
        if (option->get_positional()) {
            const bool repeats = option->get_items_expected_max() > 1;
            usage += repeats ? " [FILE...]" : " [FILE]";
            positionals += helpEntry(repeats ? "FILE ..." : "FILE", option->get_description());
        } else {
            const std::string value = valueWordOf(*option);
            options += helpEntry(namesOf(*option) + (value.empty() ? "" : " ") + value, option->get_description());
        }
    }
    return formatted("{}\nUsage: {}\n\n{}Options:\n{}\nExamples:\n{}\n", app.get_description(), usage,
                     positionals.empty() ? "" : "Positionals:\n" + positionals + "\n", options, examples);
}

std::string listingOf(const CLI::App& app) {
    std::string listing;
    for (const CLI::Option* option : app.get_options(isInHelp)) {
        if (!option->get_positional() && option != app.get_help_ptr() && option != app.get_version_ptr()) {
            listing += formatted("{}\t{}\t{}\n", namesOf(*option), valueWordOf(*option), option->get_description());
        }
    }
    return listing;
}

} // namespace

std::string helpEntry(std::string_view head, std::string_view help) {
    constexpr std::size_t width = 28;
    return head.size() + 2 <= width ? formatted("  {:<{}}{}\n", head, width, help)
                                    : formatted("  {}\n  {:<{}}{}\n", head, "", width, help);
}

void printAndExit(std::string_view text) {
    FileOutput output{"-"};
    output.write(text);
    output.commit();
    throw EarlyExit{false};
}

CommandLine::CommandLine(const std::string& program, const std::string& purpose, std::string examples)
    : app_{std::make_unique<CLI::App>(purpose, program)}, examples_{std::move(examples)} {
    app_->add_flag(std::string{listingOption})->group("");
    app_->set_version_flag("--version", program + " " + std::string{releaseVersion()});
    app_->option_defaults()->multi_option_policy(CLI::MultiOptionPolicy::TakeLast);
}

CommandLine::~CommandLine() = default;

void CommandLine::files(std::vector<std::string>& paths, const std::string& help) {
    app_->add_option("FILE", paths, help)->type_name("")->take_all();
}

void CommandLine::file(std::string& path, const std::string& help) {
    app_->add_option("FILE", path, help)->type_name("");
}

void CommandLine::flag(const std::string& names, bool& given, const std::string& help) {
    app_->add_flag(names, given, help);
}

void CommandLine::text(const std::string& names, const std::string& value, std::string& text, const std::string& help) {
    app_->add_option(names, text, help)->type_name(value);
}

void CommandLine::texts(const std::string& names, const std::string& value, std::vector<std::string>& texts,
                        const std::string& help) {
    app_->add_option_function<std::string>(
            names, [&texts](const std::string& text) { texts.push_back(text); }, help)
        ->type_name(value)
        ->trigger_on_parse();
}

void CommandLine::naturalNumber(const std::string& names, const std::string& value, std::optional<Integer>& number,
                                const std::string& help) {
    const auto read = [&number, names](const std::string& text) {
        const char* end = text.data() + text.size();
        const auto [stop, error] = std::from_chars(text.data(), end, number.emplace());
        if (error != std::errc{} || stop != end || *number < 0) {
            throw CLI::ValidationError{names, "'" + printable(text) + "' is not a whole number from 0 up"};
        }
    };
    app_->add_option_function<std::string>(names, read, help)->type_name(value);
}

void CommandLine::threads(std::size_t& count, const std::string& help) {
    static constexpr std::size_t mostThreads = 1024;
    const auto read = [&count](const std::string& text) {
        const char* end = text.data() + text.size();
        const auto [stop, error] = std::from_chars(text.data(), end, count);
        if (error != std::errc{} || stop != end || count == 0 || count > mostThreads) {
            throw CLI::ValidationError{formatted("--threads takes a number from 1 to {}", mostThreads)};
        }
    };
    app_->add_option_function<std::string>("-t,--threads", read, help)->type_name("N");
}

void CommandLine::seconds(const std::string& names, std::optional<double>& seconds, const std::string& help) {
    const auto read = [&seconds, names](const std::string& text) {
        const char* end = text.data() + text.size();
        const auto [stop, error] = std::from_chars(text.data(), end, seconds.emplace());
        if (error != std::errc{} || stop != end || !(*seconds >= 0)) {
            throw CLI::ValidationError{names, "'" + printable(text) + "' is not a number of seconds"};
        }
    };
    app_->add_option_function<std::string>(names, read, help)->type_name("S");
}

void CommandLine::choice(const std::string& names, const std::vector<std::string>& choices, std::string& chosen,
                         const std::string& help) {
    app_->add_option(names, chosen, help)
        ->type_name(formatted("{{{}}}", fmt::join(choices, ",")))
        ->check(CLI::IsMember(choices).description(""));
}

void CommandLine::predicates(const std::string& names, std::vector<PredicatePattern>& patterns,
                             const std::string& help) {
    const auto read = [&patterns, names](const std::string& text) {
        const auto parsed = parsePatterns(text);
        if (!parsed) {
            throw CLI::ValidationError{names, "'" + printable(text) + "' is not a list such as p,q/2"};
        }
        patterns.insert(patterns.end(), parsed->begin(), parsed->end());
    };
    app_->add_option_function<std::string>(names, read, help)->type_name("p,q/2")->trigger_on_parse();
}

void CommandLine::parse(int argc, const char* const* argv) {
    try {
        app_->parse(argc, argv);
    } catch (const CLI::CallForVersion& version) {
        printAndExit(formatted("{}\n", version.what()));
    } catch (const CLI::CallForHelp&) {
        printAndExit(helpOf(*app_, examples_));
    } catch (const CLI::ParseError& error) {
        reject(error.what());
    }
    if (app_->count(std::string{listingOption}) > 0) {
        printAndExit(listingOf(*app_));
    }
}

void CommandLine::reject(const std::string& message) const {
    printMessage(Failure{app_->get_name(), message, "see " + app_->get_name() + " --help"}.what());
    throw EarlyExit{true};
}

} // namespace dlpa
