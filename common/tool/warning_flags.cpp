#include "common/tool/warning_flags.hpp"

#include "common/base/formatted.hpp"
#include "common/io/descriptors.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace dlpa {

void WarningFlags::declare(CommandLine& line) {
    line.texts("-W,--warn", "error|none|no-KIND", settings_, "Fail on any warning, or turn all off, or one kind");
}

WarningOptions WarningFlags::check(const CommandLine& line) const {
    WarningOptions options;
    options.report = printMessage;
    for (const std::string& setting : settings_) {
        if (!options.apply(setting)) {
            line.reject(formatted("-W takes error, none, all, no-KIND or KIND, where KIND is one of {}",
                                  fmt::join(warningNames, ", ")));
        }
    }
    return options;
}

} // namespace dlpa
