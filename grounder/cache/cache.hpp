#pragma once

#include "common/program/records.hpp"

#include <filesystem>

namespace dlpa::grounder {

/// A folder of .dlpg files, each named by a hash of what it was made from.
///
/// Processes share it without locks: an entry appears by renaming, complete or not at all, and equal keys mean equal
/// bytes. Trouble with the folder never fails a run; it costs only the time to ground again.
class Cache {
public:
    /// `request` is the header so far: the release, the options, and the files that the user named.
    Cache(std::filesystem::path folder, std::uintmax_t mostBytes, Header request);

    /// Nothing unless the entry is whole and the files that the program included are unchanged.
    [[nodiscard]] std::optional<std::string> fetch() const;
    /// Then drops the entries that were used longest ago, until the folder is within its bound.
    /// Returns what went wrong, if anything did.
    [[nodiscard]] std::optional<std::string> store(std::string_view bytes) const;

private:
    [[nodiscard]] bool isCurrent(const Header& stored) const;
    void evict() const;

    std::filesystem::path folder_;
    std::uintmax_t mostBytes_;
    Header request_;
    std::filesystem::path entry_;
};

} // namespace dlpa::grounder
