#include "common/warning.hpp"

#include "common/command_line.hpp"
#include "common/failure.hpp"
#include "common/io/descriptors.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace dlpa {

bool WarningOptions::apply(std::string_view setting) {
    const bool turnsOff = setting.starts_with("no-");
    const std::string_view name = setting.substr(turnsOff ? 3 : 0);
    if (const auto* kind = std::ranges::find(warningNames, name); kind != warningNames.end()) {
        disabled.set(kind - warningNames.begin(), turnsOff);
    } else if (name == "error") {
        areErrors = !turnsOff;
    } else if (setting == "none") {
        disabled.set();
    } else if (setting == "all") {
        disabled.reset();
    } else {
        return false;
    }
    return true;
}

void WarningFlags::declare(CommandLine& line) {
    line.texts("-W,--warn", "error|none|no-KIND", settings_, "Fail on any warning, or turn all off, or one kind");
}

WarningOptions WarningFlags::check(const CommandLine& line) const {
    WarningOptions options;
    options.report = printMessage;
    for (const std::string& setting : settings_) {
        if (!options.apply(setting)) {
            line.reject(fmt::format("-W takes error, none, all, no-KIND or KIND, where KIND is one of {}",
                                    fmt::join(warningNames, ", ")));
        }
    }
    return options;
}

std::string labelled(Warning kind, std::string_view message) {
    return fmt::format("{} [-W no-{}]", message, warningNames.at(static_cast<std::size_t>(kind)));
}

void WarningReporter::give(const WarningReport& report) {
    if (options_.record != nullptr) {
        options_.record->push_back(report);
    }
    if (shows(report.kind)) {
        ++shown_;
        options_.report(report.text);
    }
}

void WarningReporter::give(Warning kind, std::string_view place, std::string_view message, std::string_view hint) {
    give({kind, fmt::format("{}: warning: {}\n", place, labelled(kind, message)) +
                    (hint.empty() ? "" : fmt::format("  hint: {}\n", hint))});
}

void WarningReporter::rejectIfErrors(std::string_view tool) const {
    if (options_.areErrors && shown_ > 0) {
        throw Failure{tool, shown_ == 1 ? "the warning above is an error under -W error"
                                        : fmt::format("the {} warnings above are errors under -W error", shown_)};
    }
}

} // namespace dlpa
