#pragma once

#include "common/program/records.hpp"
#include "grounder/cache/entry.hpp"

#include <filesystem>

namespace dlpa::grounder {

/// A folder of ground programs, each named by a hash of what it was made from and of the build that made it.
///
/// Processes share it without locks: an entry appears by renaming, complete or not at all. Trouble with the folder
/// costs only the time to ground again.
class Cache {
public:
    /// `request` is the header so far: the release, the options, and the inputs, of which the first `fileCount` are
    /// the source files that the user named.
    Cache(std::filesystem::path folder, std::uintmax_t mostBytes, Header request, std::size_t fileCount);

    /// Nothing unless the entry is whole and each #include still leads to the same file with the same content.
    [[nodiscard]] std::optional<CacheEntry> fetch() const;
    /// Then drops the entries that were used longest ago, until the folder is within its bound.
    /// Returns what went wrong, if anything did.
    [[nodiscard]] std::optional<std::string> store(const CacheEntry& entry) const;

private:
    /// The inputs that grounding would read now, if it met these requests. Nothing if one of them fails.
    [[nodiscard]] std::optional<std::vector<Header::InputFile>>
    presentInputs(const std::vector<IncludeRequest>& includes) const;
    void evict() const;

    std::filesystem::path folder_;
    std::uintmax_t mostBytes_;
    Header request_;
    std::size_t fileCount_;
    std::optional<std::uint64_t> build_;
    std::string key_;
    std::filesystem::path path_;
};

} // namespace dlpa::grounder
