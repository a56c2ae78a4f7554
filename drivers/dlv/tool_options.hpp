#pragma once

#include "drivers/dlv/processes.hpp"
#include "drivers/dlv/request.hpp"

namespace dlpa::dlv {

/// The options of dlpa-ground and dlpa-solve. They are asked for them on first use, so that none can be missing here.
class ToolOptions {
public:
    /// False if neither tool has the option.
    [[nodiscard]] bool take(std::string_view word, Words& rest, Request& request);
    [[nodiscard]] std::string help();

private:
    struct Listed {
        Tools tools;
        std::vector<std::string> names; ///< the long one last
        std::string valueWord;          ///< empty for a flag
        std::string help;
    };

    const std::vector<Listed>& listed();
    void addListing(Tools tool, const std::string& listing);

    std::vector<Listed> listed_;
};

/// Has the tool read its arguments without running, and ends this process if it finds fault with them.
void checkArguments(Sibling tool);

} // namespace dlpa::dlv
