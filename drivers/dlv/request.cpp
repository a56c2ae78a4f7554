#include "drivers/dlv/request.hpp"

#include "common/base/failure.hpp"
#include "common/base/formatted.hpp"
#include "common/io/descriptors.hpp"
#include "common/tool/command_line.hpp"

#include <cctype>

namespace dlpa::dlv {

std::optional<std::string_view> Words::next() {
    if (rest_.empty()) {
        return std::nullopt;
    }
    const std::string_view word = rest_.front();
    rest_ = rest_.subspan(1);
    return word;
}

std::string_view Words::valueFor(std::string_view option, std::string_view valueWord) {
    const std::optional<std::string_view> value = next();
    if (!value) {
        rejectUsage(formatted("the option {} needs a value: {} {}", option, option, valueWord));
    }
    return *value;
}

OptionWord::OptionWord(std::string_view word) : name{word} {
    const auto is = [&](std::size_t index, int (*kind)(int)) {
        return kind(static_cast<unsigned char>(word[index])) != 0;
    };
    if (word.starts_with("--") || word.find('=') == 2) {
        name = word.substr(0, word.find('='));
        value = name == word ? std::nullopt : std::optional{word.substr(name.size() + 1)};
    } else if (word.size() > 2 && (is(1, std::isupper) || is(2, std::isdigit))) {
        // Anything else may be an option of DLV, or a slip for one: -costbond=5 must not define the constant ostbond.
        name = word.substr(0, 2);
        value = word.substr(2);
    }
}

void rejectUsage(const std::string& message) {
    printMessage(Failure{"dlpa", message, "see dlpa --help"}.what());
    throw EarlyExit{true};
}

} // namespace dlpa::dlv
