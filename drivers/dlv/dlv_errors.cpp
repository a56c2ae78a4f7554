#include "drivers/dlv/dlv_errors.hpp"

#include "common/base/formatted.hpp"

#include <optional>

namespace dlpa::dlv {
namespace {

struct PlacedError {
    std::string_view file;
    std::string_view line;
    std::string_view message;
};

/// Takes a colon and digits off the end, and returns the digits.
std::string_view cutNumber(std::string_view& place) {
    const std::size_t colon = place.find_last_not_of("0123456789");
    if (colon == std::string_view::npos || place[colon] != ':') {
        return {};
    }
    const std::string_view digits = place.substr(colon + 1);
    place = place.substr(0, colon);
    return digits;
}

/// Reads `FILE:LINE:COLUMN: error: MESSAGE`.
std::optional<PlacedError> placedError(std::string_view text) {
    constexpr std::string_view marker = ": error: ";
    const std::size_t end = text.find(marker);
    const bool quotesSource =
        text.substr(std::min(text.find_first_not_of(" 0123456789"), text.size())).starts_with('|');
    if (end == std::string_view::npos || quotesSource) {
        return std::nullopt;
    }
    std::string_view file = text.substr(0, end);
    const std::string_view column = cutNumber(file);
    const std::string_view line = cutNumber(file);
    if (line.empty() || column.empty()) {
        return std::nullopt;
    }
    return PlacedError{file, line, text.substr(end + marker.size())};
}

/// `following` starts with the quoted source line.
std::string_view dlvMessage(std::string_view message, std::string_view following) {
    if (message.starts_with("syntax error")) {
        return "syntax error.";
    }
    if (message.find(" is unsafe") == std::string_view::npos) {
        return {};
    }
    if (message.find("in its set") != std::string_view::npos) {
        return "Aggregate conjunction is not safe.";
    }
    const std::size_t statement = following.find_first_not_of(" |0123456789");
    const bool isConstraint = statement != std::string_view::npos && following.substr(statement).starts_with(":-");
    return isConstraint ? "Constraint is not safe." : "Rule is not safe.";
}

} // namespace

std::string inDlvWording(std::string_view reports) {
    std::string result;
    bool foundError = false;
    while (!reports.empty()) {
        const std::string_view line = reports.substr(0, reports.find('\n'));
        reports.remove_prefix(std::min(line.size() + 1, reports.size()));
        const std::optional<PlacedError> error = placedError(line);
        if (!error) {
            result.append(line) += '\n';
            continue;
        }
        foundError = true;
        result += error->file == "<stdin>" ? "" : formatted("{}: ", error->file);
        const std::string_view classic = dlvMessage(error->message, reports);
        result += classic.empty() ? formatted("line {}: {}.\n", error->line, error->message)
                                  : formatted("line {}: {}\n  {}\n", error->line, classic, error->message);
    }
    return foundError ? result + "Aborting due to parser errors.\n" : result;
}

} // namespace dlpa::dlv
