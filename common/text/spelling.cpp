#include "common/text/spelling.hpp"

#include "common/text/characters.hpp"

#include <algorithm>
#include <array>
#include <numeric>
#include <string>

namespace dlpa {
namespace {

constexpr std::size_t longestSpelt = 64;
constexpr unsigned filterBits = 16;

bool isContinuationByte(char byte) {
    return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U;
}

/// One number for each character, which is its code if it is ASCII.
std::u32string charactersOf(std::string_view name) {
    std::u32string characters;
    for (const char byte : name) {
        if (!isContinuationByte(byte) || characters.empty()) {
            characters += U'\0';
        }
        characters.back() = characters.back() << 8U | static_cast<unsigned char>(byte);
    }
    return characters;
}

bool isCapital(char32_t character) {
    return U'A' <= character && character <= U'Z';
}

bool isLetter(char32_t character) {
    return isCapital(character) || (U'a' <= character && character <= U'z') || character > U'\x7F';
}

/// Where an edit lies in its word. Capitals start words, as in `startTime`.
struct PlaceInWord {
    std::size_t before = 0;
    std::size_t after = 0;

    PlaceInWord(std::u32string_view name, std::size_t position) {
        const auto joined = [&](std::size_t first) {
            return isLetter(name[first]) && isLetter(name[first + 1]) &&
                   (isCapital(name[first]) || !isCapital(name[first + 1]));
        };
        while (before < position && joined(position - before - 1)) {
            ++before;
        }
        while (position + after + 1 < name.size() && joined(position + after)) {
            ++after;
        }
    }

    [[nodiscard]] std::size_t length() const { return before + 1 + after; }
    [[nodiscard]] bool isInner() const { return before > 0 && after > 0; }
};

Slip slipOfInsertion(std::u32string_view longer, std::size_t position) {
    const char32_t added = longer[position];
    if (added == U'_' || added == U' ' || added == U'-') {
        const bool splitsWords = position > 1 && position + 2 < longer.size() && isLetter(longer[position + 1]);
        return splitsWords || added == U' ' ? Slip::Likely : Slip::None;
    }
    const PlaceInWord place{longer, position};
    if (!isLetter(added) || place.length() < 4) {
        return isLetter(added) && place.length() == 3 ? Slip::Remote : Slip::None;
    }
    if (position > 0 && longer[position - 1] == added) {
        return Slip::Clear;
    }
    return place.isInner() && place.length() > 4 ? Slip::Likely : Slip::Possible;
}

Slip slipOfReplacement(std::u32string_view left, std::u32string_view right, std::size_t position) {
    if (!isLetter(left[position]) || !isLetter(right[position])) {
        return Slip::None;
    }
    if ((left[position] ^ right[position]) == (U'a' ^ U'A')) {
        return Slip::Likely;
    }
    const PlaceInWord place{left, position};
    const std::size_t length = std::min(place.length(), PlaceInWord{right, position}.length());
    if (length < 4) {
        return length == 3 ? Slip::Remote : Slip::None;
    }
    return place.isInner() && length > 4 ? Slip::Likely : Slip::Possible;
}

Slip slipOfSwap(std::u32string_view left, std::u32string_view right, std::size_t position) {
    if (left[position] != right[position + 1] || left[position + 1] != right[position] || !isLetter(left[position]) ||
        !isLetter(right[position])) {
        return Slip::None;
    }
    const std::size_t length = std::max(PlaceInWord{left, position}.length(), PlaceInWord{right, position}.length());
    if (length < 3) {
        return Slip::None;
    }
    return length > 3 ? Slip::Clear : Slip::Likely;
}

/// Visits a hash of the name, and of the name without each character in turn. Names that are an edit apart share one.
template <class Visit> void forEachRemainder(std::string_view name, const Visit& visit) {
    if (name.size() < shortestSpelt || name.size() > longestSpelt) {
        return;
    }
    // A polynomial in the bytes, from which a part can be cut in constant time.
    constexpr std::uint64_t base = 0x9E3779B97F4A7C15U;
    std::array<std::uint64_t, longestSpelt + 1> ofPrefix; // NOLINT(*-member-init): filled as far as it is read
    ofPrefix[0] = 0;
    for (std::size_t index = 0; index < name.size(); ++index) {
        ofPrefix[index + 1] = (ofPrefix[index] + static_cast<unsigned char>(name[index])) * base;
    }
    const std::uint64_t whole = ofPrefix[name.size()];
    visit(whole);
    std::uint64_t power = 1;
    std::uint64_t powerAtEnd = 1;
    for (std::size_t begin = name.size(), end = begin; begin-- > 0;) {
        power *= base;
        if (!isContinuationByte(name[begin])) {
            visit(whole + (ofPrefix[begin] - ofPrefix[end]) * powerAtEnd);
            end = begin;
            powerAtEnd = power;
        }
    }
}

} // namespace

std::size_t editDistance(std::string_view left, std::string_view right) {
    std::vector<std::size_t> row(right.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    std::vector<std::size_t> above = row;
    std::vector<std::size_t> twoAbove = row;
    for (std::size_t line = 1; line <= left.size(); ++line) {
        twoAbove.swap(above);
        above.swap(row);
        row[0] = line;
        for (std::size_t column = 1; column < row.size(); ++column) {
            const std::size_t replaced = above[column - 1] + (left[line - 1] == right[column - 1] ? 0 : 1);
            row[column] = std::min({replaced, above[column] + 1, row[column - 1] + 1});
            if (line > 1 && column > 1 && left[line - 1] == right[column - 2] && left[line - 2] == right[column - 1]) {
                row[column] = std::min(row[column], twoAbove[column - 2] + 1);
            }
        }
    }
    return row.back();
}

Slip slipBetween(std::string_view left, std::string_view right) {
    std::u32string shorter = charactersOf(left);
    std::u32string longer = charactersOf(right);
    if (shorter.size() > longer.size()) {
        shorter.swap(longer);
    }
    if (shorter.size() < shortestSpelt) {
        return Slip::None;
    }
    const auto position = static_cast<std::size_t>(std::ranges::mismatch(shorter, longer).in1 - shorter.begin());
    const auto restsAgree = [&](std::size_t inShorter, std::size_t inLonger) {
        return position + inShorter <= shorter.size() &&
               shorter.substr(position + inShorter) == longer.substr(position + inLonger);
    };
    if (shorter.size() < longer.size()) {
        return restsAgree(0, 1) ? slipOfInsertion(longer, position) : Slip::None;
    }
    if (position == shorter.size()) {
        return Slip::Likely;
    }
    if (restsAgree(1, 1)) {
        return slipOfReplacement(shorter, longer, position);
    }
    return restsAgree(2, 2) ? slipOfSwap(shorter, longer, position) : Slip::None;
}

void SlipIndex::add(std::string_view name) {
    filter_.resize(std::size_t{1} << filterBits);
    forEachRemainder(name, [&](std::uint64_t hash) {
        byRemainder_.emplace(hash, names_.size());
        filter_[hash >> (64 - filterBits)] = true;
    });
    names_.push_back(name);
}

SlipIndex::Matches SlipIndex::near(std::string_view name) const {
    std::vector<std::uint32_t> numbers;
    forEachRemainder(names_.empty() ? "" : name, [&](std::uint64_t hash) {
        if (filter_[hash >> (64 - filterBits)]) {
            const auto [first, last] = byRemainder_.equal_range(hash);
            std::for_each(first, last, [&](const auto& entry) { numbers.push_back(entry.second); });
        }
    });
    std::ranges::sort(numbers);
    numbers.erase(std::unique(numbers.begin(), numbers.end()), numbers.end());
    Matches matches;
    for (const std::uint32_t number : numbers) {
        if (const Slip slip = slipBetween(names_[number], name); slip != Slip::None) {
            matches.push_back({number, slip});
        }
    }
    return matches;
}

} // namespace dlpa
