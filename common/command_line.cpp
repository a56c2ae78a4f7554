#include "common/command_line.hpp"

#include "common/failure.hpp"
#include "common/tool.hpp"

#include <CLI/CLI.hpp>
#include <fmt/format.h>

#include <charconv>

namespace dlpa {

CommandLine::CommandLine(const std::string& program, const std::string& purpose, const std::string& examples)
    : app_{std::make_unique<CLI::App>(purpose, program)} {
    app_->footer("Examples:\n" + examples);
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
            throw CLI::ValidationError{fmt::format("--threads takes a number from 1 to {}", mostThreads)};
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
        ->type_name(fmt::format("{{{}}}", fmt::join(choices, ",")))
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
    } catch (const CLI::Success& request) {
        app_->exit(request);
        throw EarlyExit{false};
    } catch (const CLI::ParseError& error) {
        reject(error.what());
    }
}

void CommandLine::reject(const std::string& message) const {
    std::fputs(Failure{app_->get_name(), message, "see " + app_->get_name() + " --help"}.what(), stderr);
    throw EarlyExit{true};
}

} // namespace dlpa
