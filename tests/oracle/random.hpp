// Random choices that do not depend on the platform, as those of the standard distributions and std::shuffle do.
//
// Never draw twice among the arguments of one call or the operands of one `+`: compilers evaluate them in different
// orders. Braced lists are evaluated from left to right.

#pragma once

#include <cassert>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <iterator>
#include <utility>
#include <vector>

namespace dlpa::oracle {

class Random {
public:
    explicit Random(std::uint64_t seed) : state_{seed} {}

    std::size_t below(std::size_t count) {
        assert(count > 0);
        return static_cast<std::size_t>(next() % count);
    }

    /// Both ends are included.
    int between(int lowest, int highest) {
        const int count = highest - lowest + 1;
        return lowest + static_cast<int>(below(static_cast<std::size_t>(count)));
    }

    bool percent(int chance) { return between(0, 99) < chance; }

    template <class Items> const auto& pick(const Items& items) { return items[below(items.size())]; }

    /// Repeat an item to make it more likely.
    template <class Item> Item oneOf(std::initializer_list<Item> items) {
        return std::data(items)[below(items.size())];
    }

    template <class Item> std::vector<Item> shuffled(std::vector<Item> items) {
        for (std::size_t count = items.size(); count > 1; --count) {
            std::swap(items[count - 1], items[below(count)]);
        }
        return items;
    }

    /// `count` of the items in random order, or all if there are fewer.
    template <class Item> std::vector<Item> sample(std::vector<Item> items, int count) {
        items = shuffled(std::move(items));
        if (std::ssize(items) > count) {
            items.erase(items.begin() + count, items.end());
        }
        return items;
    }

private:
    /// SplitMix64, whose streams are unrelated even for consecutive seeds.
    std::uint64_t next() {
        state_ += 0x9e3779b97f4a7c15U;
        std::uint64_t bits = state_;
        bits = (bits ^ (bits >> 30U)) * 0xbf58476d1ce4e5b9U;
        bits = (bits ^ (bits >> 27U)) * 0x94d049bb133111ebU;
        return bits ^ (bits >> 31U);
    }

    std::uint64_t state_;
};

} // namespace dlpa::oracle
