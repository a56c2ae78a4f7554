#include "common/io/line_reader.hpp"

#include "common/base/failure.hpp"
#include "common/base/formatted.hpp"

#include <algorithm>
#include <charconv>

namespace dlpa {
namespace {

bool isBlank(char character) {
    return character == ' ' || character == '\t';
}

} // namespace

bool LineReader::finished() {
    do {
        rest_ = input_.takeLine();
        if (rest_.empty()) {
            return true;
        }
        ++lineNumber_;
        bytesRead_ += rest_.size();
        hasLineEnding_ = rest_.ends_with('\n');
        rest_.remove_suffix(hasLineEnding_ ? 1 : 0);
        rest_.remove_suffix(rest_.ends_with('\r') ? 1 : 0);
    } while (std::ranges::all_of(rest_, isBlank));
    return false;
}

void LineReader::next() {
    if (finished()) {
        throw Truncated{};
    }
}

void LineReader::fail(const std::string& message) const {
    if (!hasLineEnding_) {
        throw Truncated{};
    }
    throw FormatError{message};
}

std::string_view LineReader::word() {
    const auto* begin = std::ranges::find_if_not(rest_, isBlank);
    const auto* end = std::find_if(begin, rest_.end(), isBlank);
    rest_ = {end, rest_.end()};
    return {begin, end};
}

Integer LineReader::integer(Integer least, Integer greatest) {
    const std::string_view digits = word();
    Integer value = 0;
    const auto [stop, error] = std::from_chars(digits.begin(), digits.end(), value);
    if (error != std::errc{} || stop != digits.end()) {
        fail(digits.empty() ? "a number is missing" : formatted("'{}' is not a number", printable(digits)));
    }
    if (value < least || value > greatest) {
        fail(formatted("{} is out of range here", value));
    }
    return value;
}

std::size_t LineReader::count() {
    const auto value = static_cast<std::size_t>(integer(0));
    if (value > rest_.size()) {
        fail(formatted("the line is too short for the {} items that it announces", value));
    }
    return value;
}

std::string_view LineReader::countedText() {
    const std::size_t length = count();
    if (length == rest_.size()) {
        fail("the line ends within a text");
    }
    const std::string_view text = rest_.substr(1, length);
    rest_.remove_prefix(length + 1);
    return text;
}

void LineReader::expectEnd() {
    if (const std::string_view extra = word(); !extra.empty()) {
        fail(formatted("'{}' follows the end of the statement", printable(extra)));
    }
}

} // namespace dlpa
