#pragma once

#include <string>
#include <string_view>

namespace dlpa::dlv {

/// Puts the grounder's reports into the frame that wrappers of DLV search for. Our own words follow each error,
/// indented, since they say how to mend it.
///     a.dl:3:5: error: syntax error: ...    becomes    a.dl: line 3: syntax error.
[[nodiscard]] std::string inDlvWording(std::string_view reports);

} // namespace dlpa::dlv
