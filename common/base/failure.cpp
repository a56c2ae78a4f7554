#include "common/base/failure.hpp"

#include "common/base/formatted.hpp"

namespace dlpa {

Failure::Failure(std::string_view place, std::string_view message, std::string_view hint)
    : Failure{formatted("{}: error: {}\n", place, message) + (hint.empty() ? "" : formatted("  hint: {}\n", hint))} {}

std::string printable(std::string_view text) {
    constexpr std::size_t longest = 80;
    std::string result;
    for (const char character : text) {
        const auto byte = static_cast<unsigned char>(character);
        if (result.size() >= longest && (byte & 0xC0U) != 0x80U) {
            return result + "...";
        }
        result += byte < ' ' || byte == 0x7F ? formatted("\\x{:02x}", byte) : std::string{character};
    }
    return result;
}

std::string condensed(std::string_view statement) {
    std::string result;
    for (const char character : statement.substr(0, 1000)) {
        const bool blank = std::isspace(static_cast<unsigned char>(character)) != 0;
        if (!blank || !result.ends_with(' ')) {
            result += blank ? ' ' : character;
        }
    }
    return printable(result);
}

} // namespace dlpa
