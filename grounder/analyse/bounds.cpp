// Bounds propagation over linear inequalities, as a constraint solver does it.
//
// In `a*X + b*Y + c <= 0`, the least that `b*Y + c` can be limits `a*X`. Passing such limits round until nothing
// changes cuts `X = 1..9999, Y = 1..9999, X+Y < 6` down to 1..4. Whatever is not linear in the unknowns is left out,
// which can only leave the ranges wider.
#include "grounder/analyse/bounds.hpp"

#include "grounder/syntax/arithmetic.hpp"

#include <algorithm>

namespace dlpa::grounder {
namespace {

/// With this, any sum of a rule's summands fits in a wide integer.
constexpr WideInteger greatestCoefficient = WideInteger{1} << 40U;
/// `X < Y, Y < X` would wear its ranges down one value a round.
constexpr std::size_t spareRounds = 32;

struct Summand {
    std::size_t unknown;
    WideInteger coefficient;
};

/// The summands and the constant add up to at most 0.
struct Inequality {
    std::vector<Summand> summands;
    WideInteger constant = 0;
};

class BoundsPropagation {
public:
    BoundsPropagation(const Constraints& constraints, const Frame& frame, const SymbolTable& symbols)
        : constraints_{constraints}, frame_{frame}, symbols_{symbols},
          ranges_(constraints.unknowns.size(), {leastInteger, greatestInteger}) {
        for (const Literal* literal : constraints.literals) {
            assert(Constraints::admits(*literal));
            if (const auto* range = literal->as<Range>()) {
                addAtMost(range->lower, range->member, 0);
                addAtMost(range->member, range->upper, 0);
            } else {
                addComparison(*literal->as<Comparison>());
            }
        }
    }

    std::vector<IntegerRange> run() && {
        // A round for each end of each unknown closes all the ends that can be closed.
        for (std::size_t rounds = 2 * ranges_.size() + spareRounds; rounds > 0 && std::exchange(changed_, false);
             --rounds) {
            if (!std::ranges::all_of(inequalities_, [&](const Inequality& each) { return propagate(each); })) {
                return std::vector<IntegerRange>(ranges_.size());
            }
        }
        return std::move(ranges_);
    }

private:
    [[nodiscard]] std::optional<Integer> knownValue(const Term& term) const {
        return integerIn(term, symbols_, [&](Slot slot) {
            return constraints_.numberOf(slot) ? std::nullopt : std::optional{frame_[slot]};
        });
    }

    void addComparison(const Comparison& comparison) {
        const Integer gap = satisfies(std::strong_ordering::equal, comparison.comparator) ? 0 : 1;
        if (!satisfies(std::strong_ordering::greater, comparison.comparator)) {
            addAtMost(comparison.left, comparison.right, gap);
        }
        if (!satisfies(std::strong_ordering::less, comparison.comparator)) {
            addAtMost(comparison.right, comparison.left, gap);
        }
    }

    /// low + gap <= high
    void addAtMost(const Term& low, const Term& high, Integer gap) {
        const auto add = [&](const Term& term, WideInteger sign) {
            if (Inequality made{{}, gap}; addTerm(term, sign, made) && addTerm(high, -1, made)) {
                std::erase_if(made.summands, [](const Summand& summand) { return summand.coefficient == 0; });
                inequalities_.push_back(std::move(made));
            }
        };
        if (low.isOperation(Operator::Absolute)) {
            add(low.operands.front(), 1);
            add(low.operands.front(), -1);
        } else {
            add(low, 1);
        }
    }

    /// Adds `factor * term`, unless that is not linear.
    bool addTerm(const Term& term, WideInteger factor, Inequality& sum) const {
        if (magnitude(factor) > greatestCoefficient) {
            return false;
        }
        if (const std::optional<Integer> value = knownValue(term)) {
            sum.constant += factor * *value;
            return true;
        }
        if (const auto unknown = term.isVariable() ? constraints_.numberOf(term.slot) : std::nullopt) {
            const auto same = std::ranges::find(sum.summands, *unknown, &Summand::unknown);
            (same != sum.summands.end() ? *same : sum.summands.emplace_back(Summand{*unknown, 0})).coefficient +=
                factor;
            return true;
        }
        if (term.kind != TermKind::Operation) {
            return false;
        }
        const Term& left = term.operands.front();
        const Term& right = term.operands.back();
        switch (term.operation) {
        case Operator::Add: return addTerm(left, factor, sum) && addTerm(right, factor, sum);
        case Operator::Subtract: return addTerm(left, factor, sum) && addTerm(right, -factor, sum);
        case Operator::Negate: return addTerm(left, -factor, sum);
        case Operator::Multiply:
            return knownValue(left) ? addProduct(left, right, factor, sum) : addProduct(right, left, factor, sum);
        default: return false;
        }
    }

    bool addProduct(const Term& known, const Term& other, WideInteger factor, Inequality& sum) const {
        const std::optional<Integer> value = knownValue(known);
        return value && addTerm(other, factor * *value, sum);
    }

    [[nodiscard]] std::optional<WideInteger> leastOf(const Summand& summand) const {
        const IntegerRange range = ranges_[summand.unknown];
        const bool rises = summand.coefficient > 0;
        const bool isOpen = rises ? range.first == leastInteger : range.last == greatestInteger;
        return isOpen ? std::nullopt : std::optional{summand.coefficient * (rises ? range.first : range.last)};
    }

    /// Returns whether the inequality can still hold.
    bool propagate(const Inequality& inequality) {
        WideInteger least = inequality.constant;
        std::size_t open = 0;
        for (const Summand& summand : inequality.summands) {
            least += leastOf(summand).value_or(0);
            open += leastOf(summand) ? 0 : 1;
        }
        if (open == 0 && least > 0) {
            return false;
        }
        for (const Summand& summand : inequality.summands) {
            if (const std::optional<WideInteger> own = leastOf(summand); open == (own ? 0 : 1)) {
                limit(summand, own.value_or(0) - least);
            }
        }
        return true;
    }

    /// summand <= most
    void limit(const Summand& summand, WideInteger most) {
        IntegerRange& range = ranges_[summand.unknown];
        const bool rises = summand.coefficient > 0;
        const WideInteger end = rises ? divideDown(most, summand.coefficient) : divideUp(most, summand.coefficient);
        if (fitsInteger(end) && (rises ? end < range.last : end > range.first)) {
            (rises ? range.last : range.first) = static_cast<Integer>(end);
            changed_ = true;
        }
    }

    const Constraints& constraints_;
    const Frame& frame_;
    const SymbolTable& symbols_;
    std::vector<IntegerRange> ranges_;
    std::vector<Inequality> inequalities_;
    bool changed_ = true;
};

} // namespace

std::optional<std::size_t> Constraints::numberOf(Slot variable) const {
    const auto found = std::ranges::lower_bound(unknowns, variable);
    return found != unknowns.end() && *found == variable ? std::optional{found - unknowns.begin()} : std::nullopt;
}

bool Constraints::admits(const Literal& literal) {
    const auto* comparison = literal.as<Comparison>();
    return literal.isPositive() &&
           (comparison != nullptr ? comparison->comparator != Comparator::NotEqual : literal.as<Range>() != nullptr);
}

std::vector<IntegerRange> propagateBounds(const Constraints& constraints, const Frame& frame,
                                          const SymbolTable& symbols) {
    return BoundsPropagation{constraints, frame, symbols}.run();
}

} // namespace dlpa::grounder
