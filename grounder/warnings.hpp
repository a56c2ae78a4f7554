#pragma once

#include "common/diagnostics.hpp"

#include <array>
#include <bitset>
#include <functional>
#include <set>

namespace dlpa::grounder {

enum class Warning : std::uint8_t {
    UndefinedPredicate,
    UndefinedOperation,
    GlobalInTuple,
    Dialect,
    Ignored,
    Encoding,
    Table
};
inline constexpr std::array<std::string_view, 7> warningNames{
    "undefined-predicate", "undefined-operation", "global-in-tuple", "dialect", "ignored", "encoding", "table"};

struct WarningOptions {
    std::bitset<warningNames.size()> disabled;
    /// Gets each finished report. Without it there are no warnings.
    std::function<void(const std::string&)> report;
};

/// Gives each kind of warning once for each place, and the one about the dialect once in all.
class Warnings {
public:
    Warnings(const SourceFiles& files, WarningOptions options) : files_{files}, options_{std::move(options)} {}

    /// `describe` returns the message and the hint. It is called only if the warning is given.
    template <class Describe> void warn(Warning kind, Location place, Describe describe) {
        if (isDue(kind, place)) {
            auto [message, hint] = describe();
            give(kind, {place, std::move(message), std::move(hint)});
        }
    }

    /// The dialect was guessed to be dlv, and `difference` shows that it matters.
    void warnOfDialect(Location place, std::string_view difference);
    void disable(Warning kind) { options_.disabled.set(static_cast<std::size_t>(kind)); }

private:
    bool isDue(Warning kind, Location place);
    void give(Warning kind, Diagnostic diagnostic);

    const SourceFiles& files_;
    WarningOptions options_;
    std::set<std::pair<Warning, Location>> given_;
};

} // namespace dlpa::grounder
