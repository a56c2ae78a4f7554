// Classic DLV's options: one dash, and the value after an equals sign.
#pragma once

#include "drivers/dlv/request.hpp"

namespace dlpa::dlv {

/// False if the word is none of them.
[[nodiscard]] bool takeDlvOption(std::string_view word, Request& request);

/// Says what a user of DLV may have meant by the word.
[[noreturn]] void rejectUnknownOption(std::string_view word);

[[nodiscard]] std::string helpOnDlvOptions(Name name);

} // namespace dlpa::dlv
