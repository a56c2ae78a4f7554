#pragma once

#include <bit>
#include <cassert>
#include <cstdint>
#include <vector>

namespace dlpa::solver {

/// Positions within a stretch of the trail, taken from the last down.
class PositionSet {
public:
    void reset(std::uint32_t first, std::uint32_t end) {
        first_ = first;
        words_.assign((end - first + wordSize - 1) / wordSize, 0);
        size_ = 0;
    }
    /// It lies before all that have been taken.
    void insert(std::uint32_t position) {
        assert(position >= first_ && (position - first_) / wordSize < words_.size());
        std::uint64_t& word = words_[(position - first_) / wordSize];
        const std::uint64_t bit = std::uint64_t{1} << ((position - first_) % wordSize);
        size_ += (word & bit) == 0 ? 1 : 0;
        word |= bit;
    }
    std::uint32_t takeLast() {
        assert(!empty());
        while (words_.back() == 0) {
            words_.pop_back();
        }
        const auto place = wordSize - 1 - static_cast<std::uint32_t>(std::countl_zero(words_.back()));
        words_.back() ^= std::uint64_t{1} << place;
        --size_;
        return first_ + static_cast<std::uint32_t>(words_.size() - 1) * wordSize + place;
    }
    [[nodiscard]] bool empty() const { return size_ == 0; }

private:
    static constexpr std::uint32_t wordSize = 64;

    std::vector<std::uint64_t> words_;
    std::uint32_t first_ = 0;
    std::uint32_t size_ = 0;
};

} // namespace dlpa::solver
