// A conjunction compiled to a list of flat steps over the slots of a frame.
#pragma once

#include "grounder/analyse/bounds.hpp"
#include "grounder/relation/domain.hpp"
#include "grounder/relation/ordered_index.hpp"
#include "grounder/syntax/rule.hpp"

namespace dlpa::grounder {

enum class StepKind : std::uint8_t {
    Scan,      ///< a positive atom with no bound argument
    Probe,     ///< ... with some, through an index
    Lookup,    ///< ... with all
    Absent,    ///< an atom under `not` or `not not`
    Intersect, ///< binds the one output to each value that several positive atoms allow
    Compare,   ///< a comparison of bound terms
    Unify,     ///< matches `open` against the value of `known`
    Solve,     ///< solves `open` = `known` for the one output
    InRange,   ///< a range with its member bound
    Enumerate, ///< a range that binds its member
    Distinct,  ///< passes each combination of its inputs only once
    Aggregate, ///< an aggregate with its guards bound
    Assign,    ///< an aggregate that binds the one output
};

/// A value or a bound variable.
class Operand {
public:
    explicit Operand(const Term& term) : isVariable_{term.isVariable()}, slot_{term.slot}, value_{term.symbol} {}
    [[nodiscard]] Symbol in(const IdVector<Slot, Symbol>& frame) const { return isVariable_ ? frame[slot_] : value_; }

private:
    bool isVariable_;
    Slot slot_;
    Symbol value_;
};

struct ColumnSlot {
    std::uint32_t column;
    Slot slot;
};

/// A set of steps. Those of all but very long bodies fit one word.
class StepSet {
public:
    void add(std::size_t step) {
        if (step < wordSize) {
            bits_ |= std::uint64_t{1} << step;
        } else if (const auto place = std::ranges::lower_bound(later_, step); place == later_.end() || *place != step) {
            later_.insert(place, step);
        }
    }
    void add(const StepSet& other) {
        bits_ |= other.bits_;
        for (const std::size_t step : other.later_) {
            add(step);
        }
    }
    void addAllBefore(std::size_t end) {
        for (std::size_t step = 0; step < end; ++step) {
            add(step);
        }
    }
    void clear() {
        bits_ = 0;
        later_.clear();
    }

    /// Removes and returns the latest member.
    std::optional<std::size_t> takeLatest() {
        if (!later_.empty()) {
            const std::size_t latest = later_.back();
            later_.pop_back();
            return latest;
        }
        if (bits_ == 0) {
            return std::nullopt;
        }
        const std::size_t latest = wordSize - 1 - static_cast<std::size_t>(__builtin_clzll(bits_));
        bits_ ^= std::uint64_t{1} << latest;
        return latest;
    }

private:
    static constexpr std::size_t wordSize = 64;
    std::uint64_t bits_ = 0;
    std::vector<std::size_t> later_; ///< ascending
};

/// One of the atoms of an intersection.
struct Side {
    const Literal* literal = nullptr;
    const Domain* domain = nullptr;
    ValueIndex* index = nullptr;
    std::vector<Operand> key;
    std::vector<Slot> inputs;
    bool settlesAtom = false; ///< a value from the index makes the atom true, so it needs no step of its own
};

struct Step {
    StepKind kind = StepKind::Compare;
    const Literal* literal = nullptr;
    std::vector<Slot> inputs;
    std::vector<Slot> outputs;
    StepSet binders; ///< of the inputs: only another match of one of them can help when this step fails

    // For atoms.
    Domain* domain = nullptr;
    Generation generation = Generation::All;
    ColumnIndex* index = nullptr;
    std::vector<Operand> key;
    std::vector<ColumnSlot> reads;
    std::vector<ColumnSlot> repeats; ///< further columns of a variable that this step binds

    // For an atom whose rows a later comparison narrows: `measure`, a term over the row, must meet the limits.
    const Term* measure = nullptr;
    std::vector<std::pair<Comparator, const Term*>> limits;
    std::shared_ptr<const OrderedIndex> ordered;

    // For intersections.
    std::vector<Side> sides;

    // For a range that binds its member, or an atom with a variable as its measure: what narrows that.
    Constraints constraints;

    // For equations.
    const Term* known = nullptr;
    const Term* open = nullptr;
};

struct Plan {
    std::vector<Step> steps;
    /// The binders of the variables that make a difference to the result. After a match, only they are worth changing.
    StepSet relevant;
    /// The steps that can leave a literal for the solver, in the order of the source.
    std::vector<std::uint32_t> undecided;
    // Estimates.
    double cost = 0;
    double matches = 0;
};

} // namespace dlpa::grounder
