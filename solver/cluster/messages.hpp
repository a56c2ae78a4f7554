// What passes between the coordinator and a job. On disk each is lines of a word and numbers, closed by a checksum.
#pragma once

#include "common/containers/lists.hpp"
#include "solver/cluster/cube.hpp"

#include <optional>
#include <string>

namespace dlpa::cluster {

/// Ties a message to what it is about.
struct Stamp {
    std::uint64_t program = 0;  ///< the checksum of the ground file
    std::uint64_t question = 0; ///< that of the options, and of the release
    std::uint64_t run = 0;      ///< drawn when the folder was made
};

/// Under weak constraints the optimum is settled first. Only then can a job tell which answer sets count.
enum class Stage : std::uint8_t { Optimum, Answers };

struct Ticket {
    Stage stage = Stage::Answers;
    Cube cube;
    std::vector<Integer> knownCosts;
    /// After this long the job splits its cube instead. With 0 it does only that.
    std::optional<Integer> milliseconds{};
    std::size_t pieces = 2;
    std::size_t threads = 1;
};

struct Result {
    Cube cube;
    /// What is left of the cube: nothing if the job has finished.
    SplitTree rest{refutedLeaf};
    /// No answer set that is left, and beats the best one, costs less. It may be empty.
    std::vector<Integer> lowerBounds;
    /// For each answer, the indices in which it differs from the one before, ascending.
    Lists<std::uint32_t> changes;
    Lists<Integer> costs; ///< for each answer
    Integer milliseconds = 0;
};

[[nodiscard]] std::string encode(const Stamp& stamp);
[[nodiscard]] std::string encode(const Ticket& ticket, const Stamp& stamp);
[[nodiscard]] std::string encode(const Result& result, const Stamp& stamp);

// These throw FormatError for a message that is damaged, or has another stamp.
[[nodiscard]] Stamp decodeStamp(std::string_view text);
[[nodiscard]] Ticket decodeTicket(std::string_view text, const Stamp& stamp);
[[nodiscard]] Result decodeResult(std::string_view text, const Stamp& stamp);

/// Throws FormatError, with the difference.
void requireSame(const Stamp& found, const Stamp& expected);

} // namespace dlpa::cluster
