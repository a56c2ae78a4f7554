#pragma once

#include <mutex>
#include <string_view>

namespace dlpa {

/// A line on standard error that overwrites itself, if that is a terminal. Any thread may use it.
class StatusLine {
public:
    StatusLine() = default;
    StatusLine(const StatusLine&) = delete;
    StatusLine& operator=(const StatusLine&) = delete;
    ~StatusLine() { print(""); }

    void show(std::string_view status);
    /// Erases the line, and prints a lasting text in its place.
    void print(std::string_view text);

private:
    std::mutex mutex_;
    bool visible_ = false;
};

} // namespace dlpa
