#pragma once

#include "common/io/input.hpp"
#include "common/program/ground_program.hpp"
#include "common/program/step_reader.hpp"

#include <map>
#include <memory>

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

/// Fills an empty program, and the layout, while the input arrives.
[[nodiscard]] std::unique_ptr<StepReader> makeReader(Input& input, GroundProgram& program, FileLayout& layout);

/// Checks only the container and the checksum, which takes little time and memory. Throws like a reader.
Header readHeaderIfWhole(Input& input);
/// Reads no more than that.
Header readHeader(Input& input);

} // namespace dlpa::dlpg
