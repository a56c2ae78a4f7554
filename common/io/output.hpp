#pragma once

#include <string>
#include <string_view>
#include <utility>

namespace dlpa {

class Output {
public:
    Output() = default;
    Output(const Output&) = delete;
    Output& operator=(const Output&) = delete;
    virtual ~Output() = default;

    virtual void write(std::string_view bytes) = 0;
    /// Hands on what is buffered, for a reader that waits for it.
    virtual void flush() {}
};

class StringOutput final : public Output {
public:
    void write(std::string_view bytes) override { content_ += bytes; }
    [[nodiscard]] const std::string& content() const { return content_; }
    /// Leaves it empty.
    [[nodiscard]] std::string take() { return std::exchange(content_, {}); }

private:
    std::string content_;
};

/// Standard output, or a file that appears under its name only once it is complete.
class FileOutput final : public Output {
public:
    /// "-" is standard output.
    explicit FileOutput(const std::string& path);
    ~FileOutput() override;

    void write(std::string_view bytes) override;
    void flush() override;

    /// Without this call an existing file stays as it was.
    void commit();
    [[nodiscard]] bool isTerminal() const;
    [[nodiscard]] int descriptor() const { return descriptor_; }

private:
    void openBeside(const std::string& target);
    void writeThrough(std::string_view bytes);
    [[noreturn]] void fail() const;

    std::string name_;
    std::string target_;    ///< empty when writing in place
    std::string temporary_; ///< empty while the new file has no name
    int descriptor_ = -1;
    std::string buffer_;
};

} // namespace dlpa
