// DLV2's options: two dashes, and the value after an equals sign or a blank.
#pragma once

#include "drivers/dlv/request.hpp"

namespace dlpa::dlv {

/// Whether one of the words is an option that only DLV2 has.
[[nodiscard]] bool speaksDlv2(std::span<const std::string_view> arguments);

/// False if the word is none of them, or means the same as an option of our tools.
[[nodiscard]] bool takeDlv2Option(std::string_view word, Words& rest, Request& request);

[[nodiscard]] std::string helpOnDlv2Options();

} // namespace dlpa::dlv
