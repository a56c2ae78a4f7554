#pragma once

#include <algorithm>
#include <cassert>
#include <cstdint>
#include <limits>
#include <span>
#include <stdexcept>
#include <utility>
#include <vector>

namespace dlpa {

/// Lists of varying length, numbered from 0 and stored back to back.
template <class Item> class Lists {
public:
    /// Groups the items by their list's number, which is below `count`, and keeps their order within a list.
    [[nodiscard]] static Lists grouped(std::size_t count, const std::vector<std::pair<std::uint32_t, Item>>& entries) {
        Lists lists;
        lists.starts_.assign(count + 2, 0);
        for (const auto& entry : entries) {
            assert(entry.first < count);
            ++lists.starts_[entry.first + 2];
        }
        for (std::size_t list = 2; list < lists.starts_.size(); ++list) {
            lists.starts_[list] += lists.starts_[list - 1];
        }
        lists.items_.resize(entries.size());
        for (const auto& [list, item] : entries) {
            lists.items_[lists.starts_[list + 1]++] = item;
        }
        lists.starts_.pop_back();
        return lists;
    }

    std::uint32_t add(std::span<const Item> items) {
        if (items.size() > std::numeric_limits<std::uint32_t>::max() - items_.size()) {
            throw std::length_error{"more than 2^32 items in one table"};
        }
        for (const Item& item : items) {
            items_.push_back(item);
        }
        starts_.push_back(static_cast<std::uint32_t>(items_.size()));
        return size() - 1;
    }

    [[nodiscard]] std::span<const Item> operator[](std::size_t list) const {
        assert(list < size());
        return {items_.data() + starts_[list], items_.data() + starts_[list + 1]};
    }
    [[nodiscard]] std::uint32_t size() const { return static_cast<std::uint32_t>(starts_.size() - 1); }
    [[nodiscard]] std::span<const Item> items() const { return items_; }
    /// Where the list begins among all items.
    [[nodiscard]] std::uint32_t start(std::size_t list) const { return starts_[list]; }

    void clear() {
        items_.clear();
        starts_.resize(1);
    }

private:
    std::vector<Item> items_;
    std::vector<std::uint32_t> starts_{0};
};

template <class Item> void sortAndDeduplicate(std::vector<Item>& items) {
    std::sort(items.begin(), items.end());
    items.erase(std::unique(items.begin(), items.end()), items.end());
}

} // namespace dlpa
