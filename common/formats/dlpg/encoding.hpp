// The numbers, strings and tables that records are made of.
#pragma once

#include "common/base/failure.hpp"
#include "common/containers/id.hpp"
#include "common/term/symbol.hpp"

#include <bit>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace dlpa::dlpg {

/// Atoms, literals and symbols all go into tables as their 32-bit codes.
template <class Cell>
concept TableCell = sizeof(Cell) == sizeof(std::uint32_t) && std::is_trivially_copyable_v<Cell>;

inline constexpr std::size_t longestNumber = 10;

class Encoder {
public:
    /// Seven bits a byte, the lowest first.
    void number(std::uint64_t value) {
        for (; value >= 0x80U; value >>= 7U) {
            bytes_ += static_cast<char>(value | 0x80U);
        }
        bytes_ += static_cast<char>(value);
    }
    template <class Enumeration> void code(Enumeration value) { number(static_cast<std::uint64_t>(value)); }
    void integer(Integer value) {
        number((static_cast<std::uint64_t>(value) << 1U) ^ static_cast<std::uint64_t>(value >> 63));
    }
    void fixed(std::uint64_t value, std::size_t width) {
        for (; width > 0; --width, value >>= 8U) {
            bytes_ += static_cast<char>(value);
        }
    }
    void text(std::string_view value) {
        number(value.size());
        bytes_ += value;
    }

    /// Writes rows of `width` cells column by column, each cell as its distance from the one above. Instances of
    /// a rule differ by regular steps, so the columns come out as runs that compress very well.
    template <TableCell Cell> void columns(std::span<const Cell> cells, std::size_t width) {
        for (std::size_t column = 0; column < width; ++column) {
            std::uint32_t previous = 0;
            for (std::size_t index = column; index < cells.size(); index += width) {
                const auto cell = std::bit_cast<std::uint32_t>(cells[index]);
                integer(static_cast<std::int32_t>(cell - previous));
                previous = cell;
            }
        }
    }

    [[nodiscard]] std::string_view bytes() const { return bytes_; }
    void clear() { bytes_.clear(); }

private:
    std::string bytes_;
};

/// Reads one record's payload. It checks every count against the bytes that are left before anything is allocated.
class Decoder {
public:
    explicit Decoder(std::string_view bytes) : bytes_{bytes} {}

    [[nodiscard]] std::size_t remaining() const { return bytes_.size(); }
    [[nodiscard]] bool atEnd() const { return bytes_.empty(); }

    std::uint64_t number() {
        if (!bytes_.empty() && static_cast<unsigned char>(bytes_.front()) < 0x80U) {
            const auto value = static_cast<unsigned char>(bytes_.front());
            bytes_.remove_prefix(1);
            return value;
        }
        return longNumber();
    }
    std::uint32_t number32();
    template <class Enumeration> Enumeration code(Enumeration last, std::string_view what) {
        return static_cast<Enumeration>(codeUpTo(static_cast<std::uint64_t>(last), what));
    }
    Integer integer() {
        const std::uint64_t folded = number();
        return static_cast<Integer>((folded >> 1U) ^ (0 - (folded & 1U)));
    }
    std::uint64_t fixed(std::size_t size);
    std::string_view text() { return take(number()); }

    /// The number of the rows that follow, each of at least `width` bytes. Of empty rows there is at most one.
    std::size_t rowCount(std::uint64_t width);

    template <TableCell Cell> void columns(std::size_t rows, std::size_t width, std::vector<Cell>& cells) {
        cells.resize(rows * width);
        for (std::size_t column = 0; column < width && rows > 0; ++column) {
            std::uint32_t cell = 0;
            for (std::size_t index = column; index < cells.size(); index += width) {
                cell += static_cast<std::uint32_t>(integer());
                cells[index] = std::bit_cast<Cell>(cell);
            }
        }
    }

private:
    std::uint64_t longNumber();
    std::uint64_t codeUpTo(std::uint64_t last, std::string_view what);
    std::string_view take(std::uint64_t size);

    std::string_view bytes_;
};

} // namespace dlpa::dlpg
