#include "solver/propagators/product.hpp"

#include <algorithm>
#include <utility>

namespace dlpa::solver {
namespace {

/// Saturates so high that the result still exceeds every bound when divided by a factor.
WideInteger multiply(WideInteger product, WideInteger factor) {
    assert(product >= 1 && factor >= 1);
    constexpr WideInteger saturated = (WideInteger{1} << 126U) + (WideInteger{1} << 125U);
    return product > saturated / factor ? saturated : product * factor;
}

struct Products {
    WideInteger reached = 1;
    WideInteger possible = 1;
    std::vector<ProductPropagator::Entry> open;
};

Products multiplyOut(std::span<const ProductPropagator::Entry> factors, const Trail& trail) {
    Products products;
    for (const auto& factor : factors) {
        products.reached = trail.isTrue(factor.literal) ? multiply(products.reached, factor.value) : products.reached;
        products.possible =
            trail.isFalse(factor.literal) ? products.possible : multiply(products.possible, factor.value);
        if (trail.isOpen(factor.literal)) {
            products.open.push_back(factor);
        }
    }
    return products;
}

} // namespace

void ProductPropagator::addSet(std::vector<Entry> factors, std::vector<Entry> guards) {
    assert(std::ranges::is_sorted(guards, {}, &Entry::value));
    std::ranges::stable_sort(factors, std::greater{}, &Entry::value);
    for (const auto* entries : {&factors, &guards}) {
        for (const Entry& entry : *entries) {
            watches_.add(entry.literal, size32(sets_));
            watches_.add(~entry.literal, size32(sets_));
        }
    }
    queue_.push_back(size32(sets_));
    sets_.push_back({std::move(factors), std::move(guards)});
}

bool ProductPropagator::propagate(Trail& trail) {
    for (; head_ < trail.size(); ++head_) {
        for (const std::uint32_t set : watches_[trail[head_]]) {
            if (!std::exchange(sets_[set].queued, true)) {
                queue_.push_back(set);
            }
        }
    }
    while (!queue_.empty()) {
        const std::uint32_t set = queue_.back();
        queue_.pop_back();
        sets_[set].queued = false;
        if (!propagateSet(set, trail)) {
            return false;
        }
    }
    return true;
}

bool ProductPropagator::propagateSet(std::uint32_t number, Trail& trail) {
    const Set& set = sets_[number];
    const auto imply = [&](Literal literal, Literal guard, WideInteger needed) {
        return trail.isTrue(literal) ||
               trail.imply(literal, reason(notes_.push(trail.level(), {number, guard, needed})));
    };
    const auto [reached, possible, open] = multiplyOut(set.factors, trail);
    assert(reached <= possible);
    const Entry* highestTrue = nullptr;
    const Entry* lowestFalse = nullptr;
    for (const Entry& guard : set.guards) {
        if ((reached >= guard.value && !imply(guard.literal, trueLiteral, guard.value)) ||
            (possible < guard.value && !imply(~guard.literal, trueLiteral, 0))) {
            return false;
        }
        highestTrue = trail.isTrue(guard.literal) ? &guard : highestTrue;
        lowestFalse = lowestFalse == nullptr && trail.isFalse(guard.literal) ? &guard : lowestFalse;
    }

    for (const auto [literal, factor] : open) {
        // One of the same literal may just have been assigned. Its event brings the set back.
        if (!trail.isOpen(literal)) {
            continue;
        }
        if (lowestFalse != nullptr && multiply(reached, factor) >= lowestFalse->value) {
            imply(~literal, ~lowestFalse->literal, divideUp(lowestFalse->value, factor));
        } else if (highestTrue != nullptr && possible / factor < highestTrue->value) {
            imply(literal, highestTrue->literal, 0);
        }
    }
    return true;
}

void ProductPropagator::explain(const Trail& trail, Literal implied, std::uint32_t note,
                                std::vector<Literal>& causes) const {
    const auto [set, guard, reached] = notes_[note];
    if (guard != trueLiteral) {
        causes.push_back(guard);
    }
    WideInteger product = 1;
    for (const Entry& factor : sets_[set].factors) {
        if (reached == 0 && trail.precedes(~factor.literal, implied)) {
            causes.push_back(~factor.literal);
        } else if (product < reached && trail.precedes(factor.literal, implied)) {
            causes.push_back(factor.literal);
            product = multiply(product, factor.value);
        }
    }
}

void ProductPropagator::undo(const Trail& trail, Level level) {
    notes_.dropAbove(level);
    head_ = std::min(head_, trail.endOf(level));
}

void ProductPropagator::addNeeded(NeededLiterals& needed) const {
    watches_.forEachWatched([&](Literal literal) { needed.addBothSigns(literal); });
}

} // namespace dlpa::solver
