#pragma once

#include "common/base/integer.hpp"
#include "common/program/predicate_pattern.hpp"

#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace CLI {
class App;
}

namespace dlpa {

/// Thrown when the command line leaves nothing to run: after --help, --version or wrong usage.
struct EarlyExit {
    bool wrongUsage;
};

/// With this option a program checks its other options and then only lists all that it has, for the dlpa command. Each
/// gets a line with its names, the word for its value if it takes one, and its help, separated by tabs.
inline constexpr std::string_view listingOption = "--list-options";

/// The line of an option in a help text, or two if its `head`, such as "-n,--models N", is long.
[[nodiscard]] std::string helpEntry(std::string_view head, std::string_view help);

/// Prints the text to standard output, and throws EarlyExit.
[[noreturn]] void printAndExit(std::string_view text);

/// Declares and reads a program's options. It keeps CLI11, which is slow to compile, in one file.
/// `names` are such as "-n,--models", and `value` is the word for the argument in the help.
class CommandLine {
public:
    CommandLine(const std::string& program, const std::string& purpose, std::string examples);
    ~CommandLine();

    void files(std::vector<std::string>& paths, const std::string& help);
    void file(std::string& path, const std::string& help);
    void flag(const std::string& names, bool& given, const std::string& help);
    void text(const std::string& names, const std::string& value, std::string& text, const std::string& help);
    /// May be given several times.
    void texts(const std::string& names, const std::string& value, std::vector<std::string>& texts,
               const std::string& help);
    void naturalNumber(const std::string& names, const std::string& value, std::optional<Integer>& number,
                       const std::string& help);
    /// -t and --threads.
    void threads(std::size_t& count, const std::string& help);
    void seconds(const std::string& names, std::optional<double>& seconds, const std::string& help);
    void choice(const std::string& names, const std::vector<std::string>& choices, std::string& chosen,
                const std::string& help);

    /// Lists such as p,q/2. May be given several times.
    void predicates(const std::string& names, std::vector<PredicatePattern>& patterns, const std::string& help);

    void parse(int argc, const char* const* argv);
    [[noreturn]] void reject(const std::string& message) const;

private:
    std::unique_ptr<CLI::App> app_;
    std::string examples_;
};

} // namespace dlpa
