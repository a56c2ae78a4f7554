#include "grounder/analyse/bounds.hpp"

#include <map>

namespace dlpa::grounder {
namespace {

struct Bounds {
    Term variable;
    /// The lower one, then the upper. The comparisons stay in the rule, so strict ones need no care.
    std::array<std::optional<Integer>, 2> ends;
};

} // namespace

std::vector<std::pair<Term, IntegerRange>> boundedVariables(const Conjunction& literals, Program& program) {
    const Evaluator evaluator{program.symbols, {}, program.warnings};
    std::map<Slot, Bounds> known;
    // Passes one end of `from` on to `to`, if that has none yet.
    const auto passOn = [&](const Term& from, const Term& to, std::size_t end) {
        if (!to.isVariable() || known.try_emplace(to.slot, Bounds{to, {}}).first->second.ends.at(end)) {
            return false;
        }
        std::optional<Integer>& target = known[to.slot].ends.at(end);
        if (from.isVariable() && known.contains(from.slot)) {
            target = known[from.slot].ends.at(end);
        } else if (!anySubterm(from, [](const Term& part) { return part.isVariable(); })) {
            target = evaluator.integer(from, {});
        }
        return target.has_value();
    };
    for (bool progress = true; std::exchange(progress, false);) {
        for (const Literal& literal : literals) {
            const auto* comparison = literal.as<Comparison>();
            if (comparison == nullptr || !literal.isPositive() || comparison->comparator == Comparator::Equal ||
                comparison->comparator == Comparator::NotEqual) {
                continue;
            }
            const bool ascending = satisfies(std::strong_ordering::less, comparison->comparator);
            const Term& low = ascending ? comparison->left : comparison->right;
            const Term& high = ascending ? comparison->right : comparison->left;
            progress |= passOn(low, high, 0);
            progress |= passOn(high, low, 1);
        }
    }
    std::vector<std::pair<Term, IntegerRange>> bounded;
    for (const auto& [slot, bounds] : known) {
        if (bounds.ends[0] && bounds.ends[1]) {
            bounded.emplace_back(bounds.variable, IntegerRange{*bounds.ends[0], *bounds.ends[1]});
        }
    }
    return bounded;
}

} // namespace dlpa::grounder
