#include "drivers/clingo/value.hpp"

#include <algorithm>
#include <cctype>
#include <cerrno>
#include <cstdlib>
#include <span>

namespace dlpa::clingo {
namespace {

using Fields = std::span<const std::string_view>;

constexpr std::string_view scheduleForms = "F|fixed,1.. L|luby,1..,[0..] +|add,1..,0..,[0..] x|*,1..,1.0..,[0..]";

std::optional<Integer> naturalIn(std::string_view text) {
    if (text == "umax" || text == "-1") {
        return greatestNatural;
    }
    const std::optional<Integer> number = text == "imax" ? greatestNatural / 2 : integerIn(text);
    return number >= 0 && number <= greatestNatural ? number : std::nullopt;
}

std::optional<double> realIn(std::string_view text) {
    const std::string terminated{text};
    char* end = nullptr;
    const double number = std::strtod(terminated.c_str(), &end);
    return text.empty() || *end != '\0' ? std::nullopt : std::optional{number};
}

bool isSameWord(std::string_view left, std::string_view right) {
    const auto small = [](unsigned char letter) { return std::tolower(letter); };
    return std::ranges::equal(left, right, {}, small, small);
}

bool fitsChoice(std::string_view choice, std::string_view field) {
    if (const std::size_t dots = choice.find(".."); dots != std::string_view::npos) {
        const std::string_view least = choice.substr(0, dots);
        const std::string_view most = choice.substr(dots + 2);
        const auto isWithin = [&](auto read) {
            return read(field) >= read(least) && (most.empty() || read(field) <= read(most));
        };
        return least.find('.') == std::string_view::npos ? isWithin(naturalIn) : isWithin(realIn);
    }
    if (choice.ends_with('=')) {
        return field.starts_with(choice) && naturalIn(field.substr(choice.size()));
    }
    if (choice == "OFF") {
        return field == "no" || field == "off" || field == "false" || field == "0";
    }
    return choice == "INTEGER" ? integerIn(field).has_value() : isSameWord(choice, field);
}

bool fitsField(std::string_view choices, std::string_view field) {
    return std::ranges::any_of(fieldsOf(choices, '|'), [&](auto choice) { return fitsChoice(choice, field); });
}

bool fitsAny(std::string_view forms, Fields fields);

bool fitsForm(std::string_view form, Fields fields) {
    bool mayEnd = false;
    for (std::string_view part : fieldsOf(form.substr(0, form.find(']')), ',')) {
        if (part.starts_with('[')) {
            mayEnd = true;
            part.remove_prefix(1);
        }
        if (fields.empty()) {
            return mayEnd;
        }
        if (part == "SCHEDULE") {
            return fitsAny(scheduleForms, fields);
        }
        if (part.starts_with('{')) {
            return std::ranges::all_of(fields,
                                       [&](auto field) { return fitsField(part.substr(1, part.size() - 2), field); });
        }
        if (!fitsField(part, fields.front())) {
            return false;
        }
        fields = fields.subspan(1);
    }
    return fields.empty();
}

bool fitsAny(std::string_view forms, Fields fields) {
    return std::ranges::any_of(fieldsOf(forms, ' '), [&](auto form) { return fitsForm(form, fields); });
}

} // namespace

std::vector<std::string_view> fieldsOf(std::string_view text, char separator) {
    std::vector<std::string_view> fields;
    for (std::size_t end = 0; (end = text.find(separator)) != std::string_view::npos; text.remove_prefix(end + 1)) {
        fields.push_back(text.substr(0, end));
    }
    fields.push_back(text);
    return fields;
}

std::optional<Integer> integerIn(std::string_view text) {
    if (text == "imax" || text == "imin") {
        return text == "imax" ? greatestInteger : leastInteger;
    }
    const std::string terminated{text};
    const int base = text.starts_with("08") || text.starts_with("09") ? 10 : 0;
    char* end = nullptr;
    errno = 0;
    const Integer number = std::strtoll(terminated.c_str(), &end, base);
    return text.empty() || *end != '\0' || errno == ERANGE ? std::nullopt : std::optional{number};
}

bool Value::fits(std::string_view forms) const {
    return fitsAny(forms, fields_);
}

std::optional<std::size_t> Value::placeAmong(std::string_view words, std::size_t field) const {
    const std::vector<std::string_view> list = fieldsOf(words, '|');
    const auto found = std::ranges::find_if(list, [&](auto word) { return isSameWord(word, fields_[field]); });
    return found == list.end() ? std::nullopt : std::optional<std::size_t>{found - list.begin()};
}

Integer Value::natural(std::size_t field) const {
    return naturalIn(fields_[field]).value();
}

double Value::real() const {
    return realIn(text_).value();
}

std::vector<Integer> Value::integersFrom(std::size_t field) const {
    std::vector<Integer> numbers;
    for (; field < size(); ++field) {
        numbers.push_back(integerIn(fields_[field]).value());
    }
    return numbers;
}

} // namespace dlpa::clingo
