// The descriptors that a process inherits, in whatever state its parent left them.
#pragma once

#include <string_view>

namespace dlpa {

/// Fills those of descriptors 0 to 2 that are closed, so that no file takes their place and gets what is meant for
/// them. Reading the input and writing results still fail then, while messages are dropped.
void occupyStandardDescriptors();

/// After a read or write has failed: whether to try again. If the descriptor does not block and was not ready, it first
/// waits for the `events` of poll.
[[nodiscard]] bool mayRetry(int descriptor, short events);

/// False, with the cause in errno, if a write fails.
[[nodiscard]] bool writeAll(int descriptor, std::string_view bytes);

/// To standard error. A failure is ignored, since there is nowhere to report it.
void printMessage(std::string_view text);

} // namespace dlpa
