#pragma once

#include "common/diagnostics/diagnostics.hpp"
#include "common/diagnostics/warning.hpp"

#include <set>

namespace dlpa::grounder {

/// Gives each kind of warning once for each place, and the one about the dialect once in all.
class Warnings {
public:
    Warnings(const SourceFiles& files, WarningOptions options) : files_{files}, reporter_{std::move(options)} {}

    /// `describe` returns the message and the hint. It is called only if the warning is given.
    template <class Describe> void warn(Warning kind, Location place, Describe describe) {
        if (isDue(kind, place)) {
            auto [message, hint] = describe();
            give(kind, {place, std::move(message), std::move(hint)});
        }
    }

    /// The dialect was guessed to be dlv, and `difference` shows that it matters.
    void warnOfDialect(Location place, std::string_view difference);
    /// From here on the kind does not apply to this program, whatever the options say.
    void disable(Warning kind) { inapplicable_.set(static_cast<std::size_t>(kind)); }
    /// Whether it is worth looking for one.
    [[nodiscard]] bool wants(Warning kind) const {
        return !inapplicable_.test(static_cast<std::size_t>(kind)) && reporter_.wants(kind);
    }

    /// Under -W error, throws Failure if there has been a warning.
    void rejectIfErrors() const { reporter_.rejectIfErrors("dlpa-ground"); }

private:
    bool isDue(Warning kind, Location place);
    void give(Warning kind, Diagnostic diagnostic);

    const SourceFiles& files_;
    WarningReporter reporter_;
    std::bitset<warningNames.size()> inapplicable_;
    std::set<std::pair<Warning, Location>> given_;
};

} // namespace dlpa::grounder
