#pragma once

#include "common/containers/lists.hpp"

#include <cassert>
#include <cstdint>
#include <cstring>
#include <optional>
#include <span>
#include <type_traits>
#include <vector>

namespace dlpa {

[[nodiscard]] constexpr std::uint64_t mixHash(std::uint64_t hash, std::uint64_t word) {
    hash = (hash ^ word) * 0x9E3779B97F4A7C15U;
    return hash ^ (hash >> 32U);
}

/// Hashes items that consist of 32-bit words.
template <class Item> [[nodiscard]] std::uint64_t hashItems(std::span<const Item> items) {
    static_assert(std::has_unique_object_representations_v<Item> && sizeof(Item) % sizeof(std::uint32_t) == 0);
    const auto bytes = std::as_bytes(items);
    std::uint64_t hash = 0x2545F4914F6CDD1DU;
    for (std::size_t offset = 0; offset < bytes.size(); offset += sizeof(std::uint32_t)) {
        std::uint32_t word = 0;
        std::memcpy(&word, bytes.data() + offset, sizeof word);
        hash = mixHash(hash, word);
    }
    return hash;
}

inline void prefetchAddress(const void* address) {
    __builtin_prefetch(address);
    asm volatile(""); // g++ would drop a call of a function that does nothing but prefetch
}

struct Interned {
    std::uint32_t number;
    bool isNew;
};

/// Finds the number of a value that its owner stores elsewhere. Open addressing with linear probing; a slot keeps
/// the hash, so that neither a miss nor growing touches the values.
class HashIndex {
public:
    template <class Matches>
    [[nodiscard]] std::optional<std::uint32_t> find(std::uint64_t hash, Matches matches) const {
        if (slots_.empty()) {
            return std::nullopt;
        }
        const Slot& slot = slots_[probe(static_cast<std::uint32_t>(hash), matches)];
        return slot.number == vacant ? std::nullopt : std::optional{slot.number};
    }

    void prefetch(std::uint64_t hash) const {
        if (!slots_.empty()) {
            prefetchAddress(&slots_[hash & (slots_.size() - 1)]);
        }
    }

    /// Enters `number` unless a matching value is there already.
    template <class Matches> Interned insert(std::uint64_t hash, std::uint32_t number, Matches matches) {
        assert(number != vacant);
        if (used_ * 3 >= slots_.size() * 2) {
            grow();
        }
        Slot& slot = slots_[probe(static_cast<std::uint32_t>(hash), matches)];
        if (slot.number != vacant) {
            return {slot.number, false};
        }
        slot = {static_cast<std::uint32_t>(hash), number};
        ++used_;
        return {number, true};
    }

    /// A value with this hash must have the number `from`.
    void renumber(std::uint64_t hash, std::uint32_t from, std::uint32_t to) {
        Slot& slot =
            slots_[probe(static_cast<std::uint32_t>(hash), [&](std::uint32_t number) { return number == from; })];
        assert(slot.number == from && to != vacant);
        slot.number = to;
    }

private:
    static constexpr std::uint32_t vacant = ~std::uint32_t{0};
    struct Slot {
        std::uint32_t hash = 0;
        std::uint32_t number = vacant;
    };

    template <class Matches> [[nodiscard]] std::size_t probe(std::uint32_t hash, Matches matches) const {
        assert(used_ < slots_.size() && "probing ends only at a vacant slot");
        const std::size_t mask = slots_.size() - 1;
        std::size_t position = hash & mask;
        while (slots_[position].number != vacant &&
               (slots_[position].hash != hash || !matches(slots_[position].number))) {
            position = (position + 1) & mask;
        }
        return position;
    }

    void grow() {
        std::vector<Slot> old(std::max<std::size_t>(4, slots_.size() * 2));
        old.swap(slots_);
        for (const Slot& slot : old) {
            if (slot.number != vacant) {
                slots_[probe(slot.hash, [](std::uint32_t) { return false; })] = slot;
            }
        }
    }

    std::vector<Slot> slots_;
    std::size_t used_ = 0;
};

/// Numbers distinct lists from 0.
template <class Item> class ListInterner {
public:
    Interned intern(std::span<const Item> items) {
        const Interned found = index_.insert(hashItems(items), lists_.size(), [&](std::uint32_t number) {
            return std::ranges::equal(lists_[number], items);
        });
        if (found.isNew) {
            lists_.add(items);
        }
        return found;
    }

    [[nodiscard]] std::optional<std::uint32_t> find(std::span<const Item> items) const {
        return index_.find(hashItems(items),
                           [&](std::uint32_t number) { return std::ranges::equal(lists_[number], items); });
    }

    [[nodiscard]] std::span<const Item> operator[](std::size_t number) const { return lists_[number]; }
    [[nodiscard]] std::uint32_t size() const { return lists_.size(); }

private:
    Lists<Item> lists_;
    HashIndex index_;
};

} // namespace dlpa
