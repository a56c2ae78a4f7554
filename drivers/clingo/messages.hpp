// What goes to standard error, in the forms that callers of clingo look for.
#pragma once

#include "common/diagnostics/warning.hpp"
#include "drivers/clingo/role.hpp"

namespace dlpa::clingo {

void printError(Role role, std::string_view message);
void printWarning(Role role, std::string_view message);
void printInfo(Role role, std::string_view message);
[[nodiscard]] std::string describeWarning(Warning kind, const Remark& remark);
/// Each of its errors, with its place.
[[nodiscard]] std::vector<std::string> describeErrors(const Failure& failure);
void printDetails(const Failure& failure);

/// Only the kinds that clingo has are on, since some callers take any message for a fault.
[[nodiscard]] WarningOptions usualWarnings();
/// Takes one value of -W, which may name one of clingo's kinds or one of ours. False if it is neither.
[[nodiscard]] bool applyWarningSetting(std::string_view setting, WarningOptions& options);

} // namespace dlpa::clingo
