#pragma once

#include "common/io/input.hpp"
#include "common/program/ground_program.hpp"

#include <map>

namespace dlpa::dlpg {

/// How a file's bytes were spent.
struct FileLayout {
    struct Share {
        std::uint64_t records = 0;
        std::uint64_t bytes = 0; ///< before compression
    };

    std::map<std::uint64_t, Share> byTag;
    std::uint64_t fileSize = 0;
    std::uint64_t checksum = 0;
};

/// Fills an empty program while the input arrives. Throws Failure, FormatError or Truncated unless the input is
/// whole and valid.
FileLayout read(Input& input, GroundProgram& program);

/// Checks only the container and the checksum, which takes little time and memory. Throws like read.
Header readHeaderIfWhole(Input& input);

} // namespace dlpa::dlpg
