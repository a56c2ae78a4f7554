#pragma once

#include "common/containers/lists.hpp"
#include "grounder/analyse/binding.hpp"

#include <set>

namespace dlpa::grounder {

/// The literals of a conjunction that still wait for their place in an order. Binding a variable reconsiders only
/// the literals that it concerns, so ordering n literals takes time n log n.
class Agenda {
public:
    /// Lower goes first. Aggregates wait for the joins, so that no set is built for a binding that fails anyway.
    enum class Stage : std::uint8_t {
        // At most one match each. They go in the order of the source.
        Compare,
        Test,
        Equation,
        Unranked,
        // For the caller to rank.
        Generate,
        Assign,
        EnumerateLarge,
        SolveOrScan, ///< any integer may solve the equation, so every other way to bind its unknown goes first
        TestAggregate,
        CallForHead,
        Blocked
    };
    using Rank = std::pair<Stage, double>;
    struct Entry {
        Rank rank;
        std::size_t index;

        friend auto operator<=>(const Entry&, const Entry&) = default;
    };

    Agenda(const Conjunction& literals, BoundSlots bound);

    [[nodiscard]] bool empty() const { return waiting_.empty(); }
    [[nodiscard]] const BoundSlots& bound() const { return bound_; }
    [[nodiscard]] std::span<const Slot> variables(std::size_t index) const { return variables_[index]; }
    /// How many waiting literals have the variable.
    [[nodiscard]] std::uint32_t uses(Slot slot) const { return uses_[slot]; }
    /// The other waiting literals that share an unbound variable with this one, in the order of the source.
    [[nodiscard]] std::vector<const Literal*> neighbours(std::size_t index) const;

    /// The first literal of that stage from `index` on.
    std::optional<std::size_t> next(Stage stage, std::size_t index = 0);
    /// The lowest by `rankOf(index)`, which may depend on the variables of the literal and of the function terms that
    /// they must equal. No literal may wait in an earlier stage than Unranked.
    template <class RankOf> Entry best(const RankOf& rankOf) {
        while (const std::optional<std::size_t> index = next(Stage::Unranked)) {
            move(*index, rankOf(*index));
        }
        assert(waiting_.begin()->rank.first > Stage::Unranked);
        return *waiting_.begin();
    }

    void bind(Slot slot);
    void remove(std::size_t index);

private:
    void markStale(Slot slot);
    [[nodiscard]] Stage stageOf(const Literal& literal) const;
    void move(std::size_t index, Rank rank);

    const Conjunction& literals_;
    BoundSlots bound_;
    Lists<Slot> variables_;
    Lists<std::uint32_t> occurrences_; ///< for each variable, the literals that have it
    IdVector<Slot, std::uint32_t> uses_;
    std::set<Entry> waiting_;
    std::vector<std::optional<Rank>> ranks_; ///< of the literals that wait
    std::vector<std::uint32_t> stale_;
};

/// The function term in `Variable = f(...)`.
[[nodiscard]] const Term* patternOf(const Literal& literal);

} // namespace dlpa::grounder
