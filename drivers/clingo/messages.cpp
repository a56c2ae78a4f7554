#include "drivers/clingo/messages.hpp"

#include "common/base/formatted.hpp"
#include "common/io/descriptors.hpp"

#include <algorithm>

namespace dlpa::clingo {
namespace {

/// A kind of warning that both systems have.
struct SharedWarning {
    Warning kind;
    std::string_view name;    ///< in clingo's -W
    std::string_view heading; ///< by which callers know it
};

constexpr auto sharedWarnings = std::to_array<SharedWarning>({
    {Warning::UndefinedPredicate, "atom-undefined", "atom does not occur in any rule head"},
    {Warning::UndefinedOperation, "operation-undefined", "operation undefined"},
    {Warning::GlobalInTuple, "global-variable", "global variable in tuple of aggregate element"},
    {Warning::Ignored, "other", ""},
});

std::string placeOf(const Remark& remark) {
    const auto [line, column] = remark.begin;
    const std::string file = remark.file == "<stdin>" ? "-" : remark.file;
    return remark.end.line == line
               ? formatted("{}:{}:{}-{}", file, line, column, std::max(remark.end.column, column + 1))
               : formatted("{}:{}:{}-{}:{}", file, line, column, remark.end.line, remark.end.column);
}

std::string describe(const Remark& remark, std::string_view severity, std::string_view heading = {}) {
    const std::string place = placeOf(remark);
    std::string text = formatted("{}: {}: {}", place, severity, heading.empty() ? remark.message : heading);
    text += remark.quotation.empty() ? "\n" : formatted(":\n  {}\n", remark.quotation);
    return remark.hint.empty() ? text : text + formatted("{}: note: {}\n", place, remark.hint);
}

void enableShared(WarningOptions& options) {
    for (const SharedWarning& shared : sharedWarnings) {
        options.disabled.reset(static_cast<std::size_t>(shared.kind));
    }
}

} // namespace

void printError(Role role, std::string_view message) {
    printMessage(formatted("*** ERROR: ({}): {}\n", nameOf(role), message));
}

void printWarning(Role role, std::string_view message) {
    printMessage(formatted("*** Warn : ({}): {}\n", nameOf(role), message));
}

void printInfo(Role role, std::string_view message) {
    printMessage(formatted("*** Info : ({}): {}\n", nameOf(role), message));
}

std::string describeWarning(Warning kind, const Remark& remark) {
    const auto* shared = std::ranges::find(sharedWarnings, kind, &SharedWarning::kind);
    if (shared == sharedWarnings.end()) {
        return describe(remark, "warning");
    }
    const bool isSignature =
        kind == Warning::UndefinedPredicate && remark.quotation.find('/') < remark.quotation.find('(');
    return describe(remark, "info", isSignature ? "no atoms over signature occur in program" : shared->heading);
}

std::vector<std::string> describeErrors(const Failure& failure) {
    const auto* inSource = dynamic_cast<const SourceFailure*>(&failure);
    if (inSource == nullptr) {
        return {failure.what()};
    }
    std::vector<std::string> texts;
    std::ranges::for_each(inSource->remarks(),
                          [&](const Remark& remark) { texts.push_back(describe(remark, "error")); });
    return texts;
}

void printDetails(const Failure& failure) {
    std::ranges::for_each(describeErrors(failure), [](const std::string& text) { printMessage(text + "\n"); });
}

WarningOptions usualWarnings() {
    WarningOptions options;
    options.report = printMessage;
    options.reportRemark = [](Warning kind, const Remark& remark) {
        printMessage(describeWarning(kind, remark) + "\n");
    };
    options.disabled.set();
    enableShared(options);
    return options;
}

bool applyWarningSetting(std::string_view setting, WarningOptions& options) {
    const bool turnsOff = setting.starts_with("no-");
    const std::string_view name = setting.substr(turnsOff ? 3 : 0);
    if (const auto* shared = std::ranges::find(sharedWarnings, name, &SharedWarning::name);
        shared != sharedWarnings.end()) {
        options.disabled.set(static_cast<std::size_t>(shared->kind), turnsOff);
    } else if (setting == "all") {
        enableShared(options);
    } else if (name != "file-included") { // not the grounder's
        return options.apply(setting);
    }
    return true;
}

} // namespace dlpa::clingo
