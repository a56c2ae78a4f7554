#pragma once

#include "solver/core/literal.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <span>
#include <utility>

namespace dlpa::solver {

/// A growing list for each literal. Most are tiny and there are millions, so they draw on one pool instead of the heap.
/// Adding to one list moves no other.
template <class Watch> class WatchLists {
public:
    WatchLists() = default;
    WatchLists(const WatchLists& other) : lists_{other.lists_} {
        for (List& list : lists_) {
            const std::uint32_t capacity = list.size == 0 ? 0 : std::max(2U, std::bit_ceil(list.size));
            Watch* room = capacity == 0 ? nullptr : allocate(capacity);
            std::copy_n(list.watches, list.size, room);
            list = {room, list.size, capacity};
        }
    }
    WatchLists(WatchLists&&) noexcept = default;
    WatchLists& operator=(const WatchLists&) = delete;
    WatchLists& operator=(WatchLists&&) noexcept = default;
    ~WatchLists() = default;

    [[nodiscard]] std::size_t size() const { return lists_.size(); }
    void resize(std::size_t literals) {
        while (lists_.size() < literals) {
            lists_.emplace_back();
        }
    }

    void add(Literal literal, Watch watch) {
        resize(literal.index() + 1);
        push(literal, watch);
    }
    /// For a literal that resize() has covered.
    void push(Literal literal, Watch watch) {
        List& list = lists_[literal];
        if (list.size == list.capacity) [[unlikely]] {
            grow(list);
        }
        list.watches[list.size++] = watch;
    }

    [[nodiscard]] std::span<const Watch> operator[](Literal literal) const {
        return lists_.contains(literal) ? std::span{lists_[literal].watches, lists_[literal].size} : std::span<Watch>{};
    }
    /// For a literal that resize() has covered.
    [[nodiscard]] std::span<Watch> of(Literal literal) { return {lists_[literal].watches, lists_[literal].size}; }

    template <class Visit> void forEachWatched(Visit visit) const {
        for (std::uint32_t index = 0; index < lists_.size(); ++index) {
            if (const Literal literal = Literal::fromIndex(index); lists_[literal].size > 0) {
                visit(literal);
            }
        }
    }

    void truncate(Literal literal, std::size_t size) {
        assert(size <= lists_[literal].size);
        lists_[literal].size = static_cast<std::uint32_t>(size);
    }
    template <class Predicate> void eraseIf(Literal literal, Predicate predicate) {
        const std::span<Watch> watches = of(literal);
        truncate(literal, std::remove_if(watches.begin(), watches.end(), predicate) - watches.begin());
    }

private:
    struct List {
        Watch* watches = nullptr;
        std::uint32_t size = 0;
        std::uint32_t capacity = 0; ///< a power of two
    };

    [[gnu::noinline]] void grow(List& list) {
        const std::uint32_t capacity = std::max(2U, list.capacity * 2);
        Watch* room = allocate(capacity);
        if (list.capacity > 0) {
            std::copy_n(list.watches, list.size, room);
            unused_[std::countr_zero(list.capacity)].push_back(list.watches);
        }
        list = {room, list.size, capacity};
    }

    Watch* allocate(std::size_t count) {
        assert(std::has_single_bit(count));
        if (std::vector<Watch*>& unused = unused_[std::countr_zero(count)]; !unused.empty()) {
            Watch* room = unused.back();
            unused.pop_back();
            return room;
        }
        const std::size_t blockSize = std::size_t{64} << std::min<std::size_t>(blocks_.size(), 8);
        if (count >= blockSize / 4) {
            return blocks_.emplace_back(count).data();
        }
        if (fresh_.size() < count) {
            fresh_ = blocks_.emplace_back(blockSize);
        }
        return std::exchange(fresh_, fresh_.subspan(count)).data();
    }

    IdVector<Literal, List> lists_;
    std::vector<std::vector<Watch>> blocks_;
    std::span<Watch> fresh_;
    std::array<std::vector<Watch*>, 32> unused_; ///< by the logarithm of the capacity
};

} // namespace dlpa::solver
