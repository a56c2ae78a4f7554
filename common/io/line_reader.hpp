#pragma once

#include "common/base/integer.hpp"
#include "common/io/input.hpp"

namespace dlpa {

/// Reads a text format line by line, and a line field by field. It throws Truncated where the input runs out
/// and FormatError where a field is wrong.
class LineReader {
public:
    explicit LineReader(Input& input) : input_{input} {}

    /// Moves to the next line that is not blank. Its line ending, LF or CR LF, is cut off.
    void next();
    /// Whether only blank lines are left. If not, it moves to the next one.
    [[nodiscard]] bool finished();
    [[nodiscard]] std::size_t lineNumber() const { return lineNumber_; }
    [[nodiscard]] std::size_t bytesRead() const { return bytesRead_; }
    [[nodiscard]] bool hasLineEnding() const { return hasLineEnding_; }

    /// A view lasts until the next line.
    [[nodiscard]] std::string_view rest() const { return rest_; }
    std::string_view word();
    Integer integer(Integer least = leastInteger, Integer greatest = greatestInteger);
    /// A number of fields that follow on this line.
    std::size_t count();
    /// A length, a blank, and that many bytes.
    std::string_view countedText();
    void expectEnd();
    /// Throws FormatError, or Truncated if the input stops within this line.
    [[noreturn]] void fail(const std::string& message) const;

private:
    Input& input_;
    std::string_view rest_;
    std::size_t lineNumber_ = 0;
    std::size_t bytesRead_ = 0;
    bool hasLineEnding_ = true;
};

} // namespace dlpa
