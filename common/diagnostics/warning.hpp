// The warnings of all tools, and what -W says about them.
#pragma once

#include "common/diagnostics/diagnostics.hpp"

#include <array>
#include <bitset>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace dlpa {

/// One list serves all tools, so that each of them takes any -W that another does.
enum class Warning : std::uint8_t {
    UndefinedPredicate,
    UndefinedOperation,
    GlobalInTuple,
    Dialect,
    Ignored,
    Encoding,
    Table,
    MisspeltConstant,
    MisspeltVariable,
    ForeignSyntax,
    UnknownPredicate,
    Cache,
    StaleTable,
    RefusedResult,
};
inline constexpr auto warningNames =
    std::to_array<std::string_view>({"undefined-predicate", "undefined-operation", "global-in-tuple", "dialect",
                                     "ignored", "encoding", "table", "misspelt-constant", "misspelt-variable",
                                     "foreign-syntax", "unknown-predicate", "cache", "stale-table", "refused-result"});

struct WarningReport {
    Warning kind;
    std::string text; ///< finished, with its final newline
    std::optional<Remark> remark{};
};

struct WarningOptions {
    std::bitset<warningNames.size()> disabled;
    bool areErrors = false;
    /// Gets each finished report. Without it there are no warnings.
    std::function<void(const std::string&)> report;
    /// If set, it gets those that have a remark instead.
    std::function<void(Warning, const Remark&)> reportRemark{};
    /// Gets the disabled ones too, so that another run can repeat them under its own options.
    std::vector<WarningReport>* record = nullptr;

    /// Takes one value of -W. False if it is none of those.
    bool apply(std::string_view setting);
};

/// The message with the option that turns it off.
[[nodiscard]] std::string labelled(Warning kind, std::string_view message);

/// Passes on the warnings of one run that the options let through.
class WarningReporter {
public:
    explicit WarningReporter(WarningOptions options) : options_{std::move(options)} {}

    /// Whether it is worth looking for one.
    [[nodiscard]] bool wants(Warning kind) const { return options_.record != nullptr || shows(kind); }

    void give(const WarningReport& report);
    /// A warning about a whole file or an option, which has no line to show.
    void give(Warning kind, std::string_view place, std::string_view message, std::string_view hint = {});

    /// Under -W error, throws Failure if any warning was shown.
    void rejectIfErrors(std::string_view tool) const;

private:
    [[nodiscard]] bool shows(Warning kind) const {
        return options_.report && !options_.disabled.test(static_cast<std::size_t>(kind));
    }

    WarningOptions options_;
    std::size_t shown_ = 0;
};

} // namespace dlpa
