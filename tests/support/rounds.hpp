#pragma once

#include <cstdint>
#include <cstdlib>
#include <string>

namespace dlpa::test {

/// How many random cases to try. A longer run is `DLPA_ROUNDS_PERCENT=10000 dlpa-tests 'all techniques*'`.
inline std::uint32_t rounds(std::uint32_t usual) {
    const char* percent = std::getenv("DLPA_ROUNDS_PERCENT");
    return percent == nullptr ? usual : static_cast<std::uint32_t>(usual * std::stoull(percent) / 100);
}

} // namespace dlpa::test
