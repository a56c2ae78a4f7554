#pragma once

#include <optional>
#include <string_view>

namespace dlpa::grounder {

struct ScriptText {
    std::string_view language;
    std::string_view code;
    std::size_t length; ///< of the whole statement
};

/// The text starts with `#script`. Nothing unless a language in parentheses and an `#end.` follow.
[[nodiscard]] std::optional<ScriptText> scriptAt(std::string_view text);

} // namespace dlpa::grounder
