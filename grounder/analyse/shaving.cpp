// Shaving with interval arithmetic.
//
// Computing a term on ranges in place of numbers gives a range that holds all its values. If a comparison fails on the
// ranges of its sides, a whole slice of the unknown's values can go. Slices are doubled and then halved, so an end is
// found in a logarithmic number of tries.
#include "grounder/analyse/shaving.hpp"

#include "grounder/syntax/arithmetic.hpp"

#include <algorithm>

namespace dlpa::grounder {
namespace {

/// Whether the operation takes its least and greatest values where its operands are at an end, or at 0.
bool peaksAtCorners(Operator operation, IntegerRange left, IntegerRange right) {
    switch (operation) {
    case Operator::Add:
    case Operator::Subtract:
    case Operator::Multiply:
    case Operator::Absolute:
    case Operator::Negate:
    case Operator::Complement: return true;
    case Operator::Divide: return right.first > 0 || right.last < 0;
    case Operator::Power: return right.first >= 0 && (left.first >= 0 || right.first == right.last);
    default: return false;
    }
}

class Shaver {
public:
    Shaver(const Constraints& constraints, std::vector<IntegerRange> ranges, std::size_t unknown, const Frame& frame,
           const SymbolTable& symbols)
        : constraints_{constraints}, ranges_{std::move(ranges)}, unknown_{unknown}, frame_{frame}, symbols_{symbols},
          kept_{ranges_[unknown]} {}

    IntegerRange run() && {
        for (const bool atTop : {false, true}) {
            WideInteger width = 1;
            while (cutSlice(width, atTop)) {
                width *= 2;
            }
            while ((width /= 2) > 0) {
                cutSlice(width, atTop);
            }
        }
        return kept_;
    }

private:
    /// The last value always stays, for the comparisons themselves to try.
    bool cutSlice(WideInteger width, bool atTop) {
        if (width > WideInteger{kept_.last} - kept_.first) {
            return false;
        }
        const auto inner = static_cast<Integer>(atTop ? kept_.last - width : kept_.first + width);
        ranges_[unknown_] = atTop ? IntegerRange{inner + 1, kept_.last} : IntegerRange{kept_.first, inner - 1};
        if (std::ranges::all_of(constraints_.literals, [&](const Literal* literal) { return mayHold(*literal); })) {
            return false;
        }
        (atTop ? kept_.last : kept_.first) = inner;
        return true;
    }

    [[nodiscard]] bool mayHold(const Literal& literal) const {
        if (const auto* range = literal.as<Range>()) {
            return mayHold(range->lower, Comparator::LessOrEqual, range->member) &&
                   mayHold(range->member, Comparator::LessOrEqual, range->upper);
        }
        const Comparison& comparison = *literal.as<Comparison>();
        return mayHold(comparison.left, comparison.comparator, comparison.right);
    }

    [[nodiscard]] bool mayHold(const Term& leftSide, Comparator comparator, const Term& rightSide) const {
        const std::optional<IntegerRange> left = rangeOf(leftSide);
        const std::optional<IntegerRange> right = rangeOf(rightSide);
        return !left || !right || (satisfies(std::strong_ordering::less, comparator) && left->first < right->last) ||
               (satisfies(std::strong_ordering::greater, comparator) && left->last > right->first) ||
               (satisfies(std::strong_ordering::equal, comparator) && left->first <= right->last &&
                right->first <= left->last);
    }

    /// Nothing if the term may be no integer, or if it is too hard to tell.
    [[nodiscard]] std::optional<IntegerRange> rangeOf(const Term& term) const {
        if (const auto number = term.isVariable() ? constraints_.numberOf(term.slot) : std::nullopt) {
            const IntegerRange range = ranges_[*number];
            return range.first > leastInteger && range.last < greatestInteger ? std::optional{range} : std::nullopt;
        }
        if (term.isSimple()) {
            const auto value = integerIn(term, symbols_, [&](Slot slot) { return std::optional{frame_[slot]}; });
            return value ? std::optional{IntegerRange{*value, *value}} : std::nullopt;
        }
        const auto left = term.kind == TermKind::Operation ? rangeOf(term.operands.front()) : std::nullopt;
        const auto right = left && term.operands.size() == 2 ? rangeOf(term.operands.back()) : left;
        if (!left || !right || !peaksAtCorners(term.operation, *left, *right)) {
            return std::nullopt;
        }
        IntegerRange result{greatestInteger, leastInteger};
        for (const Integer first : {left->first, std::clamp<Integer>(0, left->first, left->last), left->last}) {
            for (const Integer second : {right->first, right->last}) {
                const std::optional<WideInteger> value = apply(term.operation, first, second);
                if (!value || !fitsInteger(*value)) {
                    return std::nullopt;
                }
                result = {std::min(result.first, static_cast<Integer>(*value)),
                          std::max(result.last, static_cast<Integer>(*value))};
            }
        }
        return result;
    }

    const Constraints& constraints_;
    std::vector<IntegerRange> ranges_;
    std::size_t unknown_;
    const Frame& frame_;
    const SymbolTable& symbols_;
    IntegerRange kept_; ///< of the unknown
};

} // namespace

IntegerRange shave(const Constraints& constraints, std::vector<IntegerRange> ranges, std::size_t unknown,
                   const Frame& frame, const SymbolTable& symbols) {
    const auto isEmpty = [](IntegerRange range) { return range.first > range.last; };
    if (std::ranges::any_of(ranges, isEmpty)) {
        return {};
    }
    return Shaver{constraints, std::move(ranges), unknown, frame, symbols}.run();
}

} // namespace dlpa::grounder
