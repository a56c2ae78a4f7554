#pragma once

#include "common/diagnostics/warning.hpp"
#include "grounder/parse/include_search.hpp"

namespace dlpa::grounder {

/// A ground program, and what else a later run needs in order to stand in for the one that made it.
struct CacheEntry {
    std::string program; ///< as .dlpg
    std::vector<IncludeRequest> includes;
    std::vector<WarningReport> warnings;
};

/// What follows the program in an entry's file: the key, the rest of the entry, their size and their checksum.
/// Only the build that wrote it reads it, so it needs no version.
[[nodiscard]] std::string entryTrailer(const CacheEntry& entry, std::string_view key);

/// Throws FormatError if the trailer is damaged or has another key. It does not look into the program.
[[nodiscard]] CacheEntry decodeEntry(std::string bytes, std::string_view key);

} // namespace dlpa::grounder
