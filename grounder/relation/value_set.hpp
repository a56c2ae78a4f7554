#pragma once

#include "common/term/symbol.hpp"

namespace dlpa::grounder {

/// A view of sorted values with a Bloom filter of one word for each. Most tests fail, and these read only one word.
class ValueSet {
public:
    using Word = std::uint32_t;

    ValueSet() = default;
    ValueSet(std::span<const Symbol> values, const Word* filter) : values_{values}, filter_{filter} {}

    /// `filter` has a word for each value, and starts as zeros.
    static void fillFilter(std::span<const Symbol> values, Word* filter) {
        for (const Symbol value : values) {
            const auto [word, bits] = markOf(value, values.size());
            filter[word] |= bits;
        }
    }

    [[nodiscard]] std::span<const Symbol> values() const { return values_; }
    /// The set must not be empty.
    [[nodiscard]] bool contains(Symbol value) const {
        const auto [word, bits] = markOf(value, values_.size());
        return (filter_[word] & bits) == bits && std::ranges::binary_search(values_, value);
    }

private:
    static std::pair<std::size_t, Word> markOf(Symbol value, std::size_t words) {
        const std::uint64_t hash = mixHash(0, value.code());
        return {(hash >> 32U) * words >> 32U, (Word{1} << (hash & 31U)) | (Word{1} << (hash >> 5U & 31U))};
    }

    std::span<const Symbol> values_;
    const Word* filter_ = nullptr;
};

/// Goes through the values that several sets share, in time for the smallest of them.
class Intersection {
public:
    void clear() {
        sets_.clear();
        passed_ = 0;
    }
    void add(ValueSet set) {
        sets_.push_back(set);
        if (set.values().size() < sets_.front().values().size()) {
            std::swap(sets_.front(), sets_.back());
        }
    }

    std::optional<Symbol> next() {
        const std::span<const ValueSet> others = std::span{sets_}.subspan(1);
        const std::span<const Symbol> candidates = sets_.front().values();
        for (std::size_t index = passed_; index < candidates.size(); ++index) {
            if (allContain(others, candidates[index])) {
                passed_ = index + 1;
                return candidates[index];
            }
        }
        return std::nullopt;
    }

private:
    static bool allContain(std::span<const ValueSet> sets, Symbol value) {
        for (const ValueSet& set : sets) {
            if (!set.contains(value)) {
                return false;
            }
        }
        return true;
    }

    std::vector<ValueSet> sets_; ///< the smallest first
    std::size_t passed_ = 0;
};

} // namespace dlpa::grounder
