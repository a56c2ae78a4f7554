// How near two names are, for the warnings about typing mistakes.
#pragma once

#include <cstdint>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace dlpa {

/// Insertions, deletions, replacements and swaps of neighbours, in bytes.
[[nodiscard]] std::size_t editDistance(std::string_view left, std::string_view right);

/// How much the difference between two names looks like a slip of the fingers.
enum class Slip : std::uint8_t {
    None,     ///< more than one edit, or one by which names are told apart: `t1` and `t2`, `roomA` and `roomB`
    Remote,   ///< a letter in a word so short that many others are as near: `red` and `rad`
    Possible, ///< one that also turns words into other words: `paul` and `paula`, `left` and `lift`
    Likely,   ///< `night` and `nght` or `nicht`
    Clear,    ///< `night` and `nigth` or `niight`
};

/// Shorter names are all near each other.
inline constexpr std::size_t shortestSpelt = 3;

/// It is symmetric. Equal names are a likely slip, since a string may stand for a constant.
[[nodiscard]] Slip slipBetween(std::string_view left, std::string_view right);

/// Finds the names that are a slip away from a given one, in a time that does not depend on how many there are.
class SlipIndex {
public:
    struct Match {
        std::uint32_t number;
        Slip slip;
    };
    using Matches = std::vector<Match>;

    /// Names are numbered from 0, and must outlive the index.
    void add(std::string_view name);
    [[nodiscard]] Matches near(std::string_view name) const;

private:
    std::vector<std::string_view> names_;
    /// By the hash of each name, and of what is left of it without any one character.
    std::unordered_multimap<std::uint64_t, std::uint32_t> byRemainder_;
    std::vector<bool> filter_; ///< of those hashes, since nearly every search finds nothing
};

} // namespace dlpa
