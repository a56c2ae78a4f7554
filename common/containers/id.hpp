#pragma once

#include <cassert>
#include <compare>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace dlpa {

/// An index that knows what it counts, so that a set's number cannot be passed where an atom's is due.
template <class Tag> class Id {
public:
    constexpr Id() = default;
    constexpr explicit Id(std::size_t index) : index_{static_cast<std::uint32_t>(index)} {}
    [[nodiscard]] constexpr std::uint32_t index() const { return index_; }
    friend constexpr auto operator<=>(Id, Id) = default;

private:
    std::uint32_t index_ = 0;
};

/// An id or its negation. The two have neighbouring indexes, so sorting brings them together.
template <class Positive> class Signed {
public:
    constexpr Signed() = default;
    constexpr explicit Signed(Positive id, bool negative = false) : index_{id.index() * 2 + (negative ? 1U : 0U)} {}
    [[nodiscard]] static constexpr Signed fromIndex(std::uint32_t index) {
        Signed result;
        result.index_ = index;
        return result;
    }

    [[nodiscard]] constexpr Positive id() const { return Positive{index_ / 2}; }
    [[nodiscard]] constexpr bool negative() const { return (index_ & 1U) != 0; }
    [[nodiscard]] constexpr std::uint32_t index() const { return index_; }
    [[nodiscard]] constexpr Signed negatedIf(bool flip) const { return fromIndex(index_ ^ (flip ? 1U : 0U)); }
    constexpr Signed operator~() const { return fromIndex(index_ ^ 1U); }
    friend constexpr auto operator<=>(Signed, Signed) = default;

private:
    std::uint32_t index_ = 0;
};

/// A vector that only the right kind of id can index.
template <class Key, class Value> class IdVector : public std::vector<Value> {
    using Base = std::vector<Value>;

public:
    using Base::Base;

    decltype(auto) operator[](Key key) {
        assert(key.index() < this->size());
        return Base::operator[](key.index());
    }
    decltype(auto) operator[](Key key) const {
        assert(key.index() < this->size());
        return Base::operator[](key.index());
    }
    [[nodiscard]] bool contains(Key key) const { return key.index() < this->size(); }

    Key add(Value value) {
        this->push_back(std::move(value));
        return Key{this->size() - 1};
    }
};

/// The ids from `first` up to but not including `last`, for a range-based loop.
template <class Key> class IdRange {
public:
    struct Iterator {
        std::size_t index;
        Key operator*() const { return Key{index}; }
        void operator++() { ++index; }
        friend bool operator==(Iterator, Iterator) = default;
    };

    explicit IdRange(std::size_t last) : last_{last} {}
    IdRange(std::size_t first, std::size_t last) : first_{first}, last_{last} {}
    [[nodiscard]] Iterator begin() const { return {first_}; }
    [[nodiscard]] Iterator end() const { return {last_}; }

private:
    std::size_t first_ = 0;
    std::size_t last_;
};

template <class Container> [[nodiscard]] std::uint32_t size32(const Container& container) {
    return static_cast<std::uint32_t>(container.size());
}

} // namespace dlpa
