#pragma once

#include <cstddef>
#include <functional>
#include <span>
#include <string>
#include <string_view>

namespace dlpa {

/// Bytes from a file, standard input or memory, handed out as they arrive.
class Input {
public:
    /// "-" is standard input.
    explicit Input(const std::string& path);
    Input(std::string name, std::string content);
    /// `more` returns the next bytes whenever some are needed, and none at the end.
    Input(std::string name, std::function<std::string()> more);
    Input(const Input&) = delete;
    Input& operator=(const Input&) = delete;
    ~Input();

    [[nodiscard]] const std::string& name() const { return name_; }

    /// The next `count` bytes, or fewer at the end. A view lasts until the next call.
    std::string_view peek(std::size_t count);
    std::string_view take(std::size_t count);
    /// With its line ending, if it has one.
    std::string_view takeLine();
    std::string takeRest();
    /// Like takeRest, but it refuses what is too long for a source file without reading all of it.
    std::string takeSource();

private:
    bool readMore();

    std::string name_;
    int descriptor_ = -1;
    std::function<std::string()> more_;
    bool exhausted_ = false;
    std::string buffer_;
    std::size_t position_ = 0;
};

} // namespace dlpa
