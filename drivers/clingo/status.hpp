#pragma once

#include <string>

namespace dlpa::clingo {

/// The exit status is a union of these bits.
namespace status {
inline constexpr int interrupted = 1;
inline constexpr int modelFound = 10;
inline constexpr int exhausted = 20;
inline constexpr int outOfMemory = 33;
inline constexpr int error = 65;
inline constexpr int didNotRun = 128;
/// For a bad option, and under the name gringo for any error.
inline constexpr int failure = 1;
} // namespace status

/// Thrown if the command line leaves nothing to run.
struct WrongUsage {
    std::string message;
    int status = status::failure;
};

} // namespace dlpa::clingo
