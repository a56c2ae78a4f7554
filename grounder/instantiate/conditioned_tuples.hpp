#pragma once

#include "common/containers/hash_index.hpp"
#include "common/program/records.hpp"

namespace dlpa::grounder {

/// Conjunctions of which one must hold.
using Alternatives = std::vector<std::vector<GroundLiteral>>;

/// Distinct tuples, each with the conditions under which it was found. A set's elements, the tuples of
/// #minimize, shown terms and the answers to a query are all of this kind.
class ConditionedTuples {
public:
    Interned add(std::span<const Symbol> tuple, std::span<const GroundLiteral> conjunction);
    void addAll(const ConditionedTuples& other);
    void clear();

    [[nodiscard]] std::uint32_t size() const { return tuples_.size(); }
    [[nodiscard]] std::span<const Symbol> tuple(std::uint32_t number) const { return tuples_[number]; }
    [[nodiscard]] std::optional<std::uint32_t> find(std::span<const Symbol> tuple) const { return tuples_.find(tuple); }
    [[nodiscard]] bool isCertain(std::uint32_t number) const { return latest_[number] == certain; }
    /// The condition, if it is a single literal.
    [[nodiscard]] std::optional<GroundLiteral> onlyLiteral(std::uint32_t number) const;
    [[nodiscard]] Alternatives alternatives(std::uint32_t number) const;

private:
    static constexpr std::uint32_t none = ~std::uint32_t{0};
    static constexpr std::uint32_t certain = none - 1;

    ListInterner<Symbol> tuples_;
    Lists<GroundLiteral> conjunctions_;
    // The conjunctions of a tuple form a linked list.
    std::vector<std::uint32_t> latest_;
    std::vector<std::uint32_t> earlier_;
};

} // namespace dlpa::grounder
