#pragma once

#include <algorithm>
#include <cassert>
#include <span>
#include <vector>

namespace dlpa {

/// Keeps copies of lists at addresses that never change. Unlike a vector it does not copy everything as it grows.
template <class Item> class Arena {
public:
    Arena() = default;
    Arena(const Arena&) = delete;
    Arena(Arena&&) noexcept = default;
    Arena& operator=(const Arena&) = delete;
    Arena& operator=(Arena&&) noexcept = default;
    ~Arena() = default;

    const Item* keep(std::span<const Item> items) {
        constexpr std::size_t largestUsualChunk = std::size_t{1} << 20U;
        if (chunks_.empty() || chunks_.back().capacity() - chunks_.back().size() < items.size()) {
            const std::size_t usual = chunks_.empty() ? 64 : std::min(chunks_.back().capacity() * 2, largestUsualChunk);
            chunks_.emplace_back().reserve(std::max(usual, items.size()));
        }
        std::vector<Item>& chunk = chunks_.back();
        assert(chunk.size() + items.size() <= chunk.capacity() && "a chunk never moves");
        chunk.insert(chunk.end(), items.begin(), items.end());
        return chunk.data() + chunk.size() - items.size();
    }

private:
    std::vector<std::vector<Item>> chunks_;
};

} // namespace dlpa
