#include "common/diagnostics/warning.hpp"

#include "common/base/failure.hpp"
#include "common/base/formatted.hpp"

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

std::string labelled(Warning kind, std::string_view message) {
    return formatted("{} [-W no-{}]", message, warningNames.at(static_cast<std::size_t>(kind)));
}

void WarningReporter::give(const WarningReport& report) {
    if (options_.record != nullptr) {
        options_.record->push_back(report);
    }
    if (shows(report.kind)) {
        ++shown_;
        report.remark&& options_.reportRemark ? options_.reportRemark(report.kind, *report.remark)
                                              : options_.report(report.text);
    }
}

void WarningReporter::give(Warning kind, std::string_view place, std::string_view message, std::string_view hint) {
    give({kind, formatted("{}: warning: {}\n", place, labelled(kind, message)) +
                    (hint.empty() ? "" : formatted("  hint: {}\n", hint))});
}

void WarningReporter::rejectIfErrors(std::string_view tool) const {
    if (options_.areErrors && shown_ > 0) {
        throw Failure{tool, shown_ == 1 ? "the warning above is an error under -W error"
                                        : formatted("the {} warnings above are errors under -W error", shown_)};
    }
}

} // namespace dlpa
