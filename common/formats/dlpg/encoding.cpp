#include "common/formats/dlpg/encoding.hpp"

#include "common/base/formatted.hpp"

#include <limits>

namespace dlpa::dlpg {

std::string_view Decoder::take(std::uint64_t size) {
    if (size > bytes_.size()) {
        throw FormatError{"a record ends in the middle of a field"};
    }
    const std::string_view taken = bytes_.substr(0, size);
    bytes_.remove_prefix(size);
    return taken;
}

std::uint64_t Decoder::longNumber() {
    std::uint64_t value = 0;
    for (unsigned shift = 0;; shift += 7) {
        const std::uint64_t byte = static_cast<unsigned char>(take(1).front());
        if (shift == 63 && byte > 1) {
            throw FormatError{"a number has more than 64 bits"};
        }
        value |= (byte & 0x7FU) << shift;
        if (byte < 0x80U) {
            return value;
        }
    }
}

std::uint32_t Decoder::number32() {
    const std::uint64_t value = number();
    if (value > std::numeric_limits<std::uint32_t>::max()) {
        throw FormatError{"a field of 32 bits holds a larger number"};
    }
    return static_cast<std::uint32_t>(value);
}

std::uint64_t Decoder::codeUpTo(std::uint64_t last, std::string_view what) {
    const std::uint64_t value = number();
    if (value > last) {
        throw FormatError{formatted("{} {} is unknown", what, value)};
    }
    return value;
}

std::uint64_t Decoder::fixed(std::size_t size) {
    std::uint64_t value = 0;
    unsigned shift = 0;
    for (const char byte : take(size)) {
        value |= std::uint64_t{static_cast<unsigned char>(byte)} << shift;
        shift += 8;
    }
    return value;
}

std::size_t Decoder::rowCount(std::uint64_t width) {
    const std::uint64_t rows = number();
    if (rows > (width == 0 ? 1 : remaining() / width)) {
        throw FormatError{formatted("a record announces {} entries but cannot hold them", rows)};
    }
    return rows;
}

} // namespace dlpa::dlpg
