#pragma once

#include <sys/types.h>

#include <chrono>
#include <filesystem>
#include <string>
#include <vector>

namespace dlpa::cluster {

/// Whether the PATH leads to a program of this name.
[[nodiscard]] bool isInstalled(const std::string& name);

/// A program that runs in the folder and appends what it prints to the log there. It gets SIGTERM when this object
/// ends, and also when this process does, in whatever way. Whatever it leaves running is killed.
class Process {
public:
    Process(std::vector<std::string> words, const std::filesystem::path& folder);
    Process(const Process&) = delete;
    Process& operator=(const Process&) = delete;
    ~Process();

    /// Whether it ends within that time, or has ended.
    [[nodiscard]] bool endsWithin(std::chrono::milliseconds time);

private:
    pid_t id_;
    bool hasEnded_ = false;
};

} // namespace dlpa::cluster
