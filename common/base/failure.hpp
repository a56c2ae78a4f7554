#pragma once

#include <stdexcept>
#include <string>
#include <string_view>

namespace dlpa {

/// Bad input or a failed write. what() is the finished report for the user, with its final newline.
class Failure : public std::runtime_error {
public:
    explicit Failure(const std::string& report) : std::runtime_error{report} {}

    /// An error about a whole file or the run, which has no line to show.
    Failure(std::string_view place, std::string_view message, std::string_view hint = {});
};

/// Input that breaks the rules of a ground format. Whoever knows the place turns it into a Failure.
class FormatError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// A ground program stops before its end.
class Truncated : public FormatError {
public:
    Truncated() : FormatError{"the input stops before its end"} {}
};

/// Makes text from a file fit to quote in a message: short, and without control characters.
[[nodiscard]] std::string printable(std::string_view text);

/// Like printable, and on one line.
[[nodiscard]] std::string condensed(std::string_view statement);

} // namespace dlpa
