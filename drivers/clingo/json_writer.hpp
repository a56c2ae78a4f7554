#pragma once

#include <string>
#include <string_view>

namespace dlpa::clingo {

/// Streams a document with clingo's line breaks and indentation, since some callers read it line by line.
class JsonWriter {
public:
    /// Starts a member, or with no key an element. Its value is then appended to the text that is returned.
    std::string& member(std::string_view key);
    /// Starts an array that has all its elements on one line, to be appended likewise. close() ends it.
    std::string& openRow(std::string_view key);
    void openObject(std::string_view key = {}) { open(key, "{}"); }
    void openArray(std::string_view key) { open(key, "[]"); }
    void close();
    void closeTo(std::size_t depth);
    [[nodiscard]] std::size_t depth() const { return closers_.size(); }

    /// What has been written and not yet cleared.
    [[nodiscard]] std::string& text() { return text_; }

private:
    void open(std::string_view key, std::string_view brackets);

    std::string text_;
    std::string closers_;
    bool followsValue_ = false;
};

/// In quotes. A byte that is no UTF-8 becomes U+FFFD.
void appendJsonString(std::string_view string, std::string& text);

} // namespace dlpa::clingo
