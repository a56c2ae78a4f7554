#include "grounder/plan/planner.hpp"

#include "grounder/plan/access.hpp"
#include "grounder/plan/intersection.hpp"
#include "grounder/syntax/traversal.hpp"

#include <algorithm>
#include <numeric>

namespace dlpa::grounder {
namespace {

/// Fills in what backjumping needs.
void linkSteps(Plan& plan, const std::vector<Slot>& relevant, std::size_t slotCount) {
    IdVector<Slot, std::optional<std::size_t>> binderOf(slotCount);
    for (std::size_t position = 0; position < plan.steps.size(); ++position) {
        Step& step = plan.steps[position];
        step.binders = {};
        for (const Slot input : step.inputs) {
            if (binderOf[input]) {
                step.binders.add(*binderOf[input]);
            }
        }
        for (const Slot output : step.outputs) {
            binderOf[output] = position;
        }
    }
    for (const Slot slot : relevant) {
        if (binderOf[slot]) {
            plan.relevant.add(*binderOf[slot]);
            plan.relevantEnd = std::max(plan.relevantEnd, *binderOf[slot] + 1);
        }
    }
}

/// Builds one plan greedily, and estimates its cost as the number of bindings that all its steps see.
class Planner {
public:
    Planner(const PlanRequest& request, Domains& domains)
        : request_{request}, bound_{request.bound}, relevant_{request.wanted}, domains_{domains},
          access_{request.literals, bound_}, remaining_(request.literals.size()),
          spread_(bound_.size(), 1), bindings_{request.expectedRuns} {
        std::iota(remaining_.begin(), remaining_.end(), 0);
        plan_.steps.reserve(remaining_.size());
        for (const Literal& literal : request.literals) {
            if (mayStayUndecided(literal)) {
                std::ranges::copy(variablesOf(literal), std::back_inserter(relevant_));
            }
        }
    }

    Plan run(std::optional<std::size_t> first) && {
        if (first) {
            placeAndRemove(*first);
        }
        for (placeCheapLiterals(); !remaining_.empty(); placeCheapLiterals()) {
            std::vector<Rank> ranks;
            std::ranges::transform(remaining_, std::back_inserter(ranks),
                                   [&](std::size_t index) { return rank(index); });
            const auto best = std::ranges::min_element(ranks);
            if (best->first == Stage::Generate) {
                projectIfWorthwhile();
            }
            if (const std::size_t index = remaining_[best - ranks.begin()]; !placeByIntersection(index)) {
                placeAndRemove(index);
            }
        }
        std::ranges::sort(plan_.undecided, {}, [&](std::uint32_t step) { return plan_.steps[step].literal; });
        plan_.matches = bindings_;
        linkSteps(plan_, relevant_, bound_.size());
        return std::move(plan_);
    }

private:
    /// Lower goes first. Aggregates wait for the joins, so that no set is built for a binding that fails anyway.
    enum class Stage : std::uint8_t { Generate, Assign, SolveOrScan, EnumerateLarge, TestAggregate, Blocked };
    using Rank = std::pair<Stage, double>;

    static constexpr double unknownRangeSize = 10;
    static constexpr double largeRange = 1000;
    /// An index or a projection has to save this many times what it costs.
    static constexpr double clearGain = 4;

    void placeAndRemove(std::size_t index) {
        place(index, useOf(request_.literals[index], bound_));
        std::erase(remaining_, index);
    }

    /// Those with at most one match: tests, and then equations, which may make more tests possible.
    void placeCheapLiterals() {
        const auto placeAll = [&](auto wanted) {
            return std::erase_if(remaining_, [&](std::size_t index) {
                const Literal& literal = request_.literals[index];
                const Use use = useOf(literal, bound_);
                if (!wanted(literal, use)) {
                    return false;
                }
                place(index, use);
                return true;
            });
        };
        do {
            placeAll([](const Literal& literal, Use use) {
                return use == Use::Test && literal.as<Comparison>() != nullptr;
            });
            placeAll([](const Literal& literal, Use use) {
                return use == Use::Test && literal.as<AggregateAtom>() == nullptr;
            });
        } while (placeAll([](const Literal&, Use use) { return use == Use::Unify || use == Use::Solve; }) > 0);
    }

    /// Where the variables that are still needed can take far fewer values than there are bindings, the rest of
    /// the body runs once for each. That splits the rule as an auxiliary predicate would.
    void projectIfWorthwhile() {
        if (bindings_ < largeRange * request_.expectedRuns) {
            return;
        }
        std::vector<Slot> live = relevant_;
        for (const std::size_t index : remaining_) {
            std::ranges::copy(variablesOf(request_.literals[index]), std::back_inserter(live));
        }
        std::erase_if(live, [&](Slot slot) { return !bound_[slot] || request_.bound[slot]; });
        sortAndDeduplicate(live);
        double combinations = request_.expectedRuns;
        for (const Slot slot : live) {
            combinations *= spread_[slot];
        }
        const bool dropsAny =
            std::ssize(live) < std::ranges::count(bound_, true) - std::ranges::count(request_.bound, true);
        if (dropsAny && combinations * clearGain < bindings_) {
            Step& step = plan_.steps.emplace_back();
            step.kind = StepKind::Distinct;
            step.inputs = std::move(live);
            plan_.cost += std::exchange(bindings_, combinations);
        }
    }

    /// Places the atom together with those that close a cycle with it, if that is worthwhile.
    bool placeByIntersection(std::size_t index) {
        const Literal& literal = request_.literals[index];
        const Atom* atom = literal.positiveAtom();
        if (atom == nullptr) {
            return false;
        }
        const double candidates = bindings_ * access_.expectedMatches(*atom, domains_);
        if (candidates < largeRange || access_.hasNarrowIndex(literal)) {
            return false;
        }
        std::vector<const Literal*> others;
        std::ranges::transform(remaining_, std::back_inserter(others),
                               [&](std::size_t other) { return &request_.literals[other]; });
        std::erase(others, &literal);
        const std::optional<Step> step = planIntersection(literal, others, bound_, candidates, domains_);
        if (!step) {
            return false;
        }
        plan_.steps.push_back(*step);
        plan_.cost += bindings_;
        const Side& own = step->sides.front();
        bound_[step->outputs.front()] = true;
        spread_[step->outputs.front()] = domains_[atom->predicate].distinctValues(own.index->columns().value);
        if (!own.settlesAtom) {
            placeAndRemove(index);
        }
        for (const Side& side : step->sides) {
            if (side.settlesAtom) {
                std::erase(remaining_, static_cast<std::size_t>(side.literal - request_.literals.data()));
            }
        }
        bindings_ = candidates; // as with any test, the estimate does not count on what the others reject
        return true;
    }

    Rank rank(std::size_t index) {
        const Literal& literal = request_.literals[index];
        switch (useOf(literal, bound_)) {
        case Use::Match: return {Stage::Generate, access_.expectedMatches(*literal.as<Atom>(), domains_)};
        case Use::Assign: return {Stage::Assign, mayStayUndecided(literal) ? 1 : 0};
        case Use::SolveOrScan: return {Stage::SolveOrScan, 0};
        case Use::Enumerate: {
            const double size = expectedSize(*literal.as<Range>());
            return {size > largeRange ? Stage::EnumerateLarge : Stage::Generate, size};
        }
        case Use::Test: return {Stage::TestAggregate, 0};
        default: return {Stage::Blocked, 0};
        }
    }

    static double expectedSize(const Range& range) {
        if (range.lower.kind != TermKind::Value || range.upper.kind != TermKind::Value) {
            return unknownRangeSize;
        }
        const Symbol lower = range.lower.symbol;
        const Symbol upper = range.upper.symbol;
        return static_cast<double>(lower.isSmall() && upper.isSmall() ? upper.smallValue() - lower.smallValue() + 1
                                                                      : greatestInteger);
    }

    void place(std::size_t index, Use use) {
        assert(use != Use::Blocked);
        const Literal& literal = request_.literals[index];
        Step& step = plan_.steps.emplace_back();
        step.literal = &literal;
        for (const Slot slot : variablesOf(literal)) {
            (bound_[slot] ? step.inputs : step.outputs).push_back(slot);
            spread_[slot] = bound_[slot] ? spread_[slot] : std::numeric_limits<double>::infinity();
        }
        plan_.cost += bindings_;
        if (const auto* atom = literal.as<Atom>()) {
            compileAtom(*atom, index, step);
        } else if (const auto* comparison = literal.as<Comparison>()) {
            compileComparison(*comparison, use, step);
        } else if (const auto* range = literal.as<Range>()) {
            step.kind = use == Use::Test ? StepKind::InRange : StepKind::Enumerate;
            bindings_ *= use == Use::Test ? 1 : expectedSize(*range);
        } else {
            step.kind = use == Use::Test ? StepKind::Aggregate : StepKind::Assign;
        }
        for (const Slot slot : step.outputs) {
            bound_[slot] = true;
        }
        if (mayStayUndecided(literal)) {
            plan_.undecided.push_back(size32(plan_.steps) - 1);
        }
    }

    void compileAtom(const Atom& atom, std::size_t index, Step& step) {
        Domain& domain = domains_[atom.predicate];
        step.domain = &domain;
        if (request_.newLiteral && !domain.complete() && index <= *request_.newLiteral) {
            step.generation = index == *request_.newLiteral ? Generation::New : Generation::Old;
        }
        access_.compile(atom, step);
        if (step.outputs.empty()) {
            return;
        }
        const double matches = access_.expectedMatches(atom, domains_);
        for (const auto [column, slot] : step.reads) {
            spread_[slot] = domain.distinctValues(column);
        }
        // Sorting costs some twenty steps a row.
        if (domain.complete() && matches > 4 * clearGain &&
            bindings_ * matches > 20 * clearGain * domain.atoms().size()) {
            access_.addMeasure(step);
        }
        bindings_ *= matches;
    }

    void compileComparison(const Comparison& comparison, Use use, Step& step) {
        if (use == Use::Test) {
            bindings_ *= comparison.comparator == Comparator::NotEqual ? 1 : 0.5;
            return;
        }
        step.kind = use == Use::Unify ? StepKind::Unify : StepKind::Solve;
        const bool leftKnown = isBound(comparison.left, bound_);
        step.known = leftKnown ? &comparison.left : &comparison.right;
        step.open = leftKnown ? &comparison.right : &comparison.left;
    }

    [[nodiscard]] bool mayStayUndecided(const Literal& literal) const {
        bool undecided = false;
        const auto check = [&](const Atom& atom) { undecided |= !domains_[atom.predicate].decided(); };
        if (const auto* atom = literal.as<Atom>()) {
            check(*atom);
        } else if (const auto* aggregate = literal.as<AggregateAtom>()) {
            forEachNestedAtom(*aggregate, check);
        }
        return undecided;
    }

    const PlanRequest& request_;
    BoundSlots bound_;
    std::vector<Slot> relevant_;
    Domains& domains_;
    AtomAccess access_;
    std::vector<std::size_t> remaining_;
    IdVector<Slot, double> spread_; ///< the number of values that a bound variable is expected to take
    double bindings_;               ///< expected to reach the next step
    Plan plan_;
};

} // namespace

Plan makePlan(const PlanRequest& request, Domains& domains) {
    constexpr double costWorthPlanning = 10000;
    constexpr std::size_t longestSearchedBody = 16;
    Plan best = Planner{request, domains}.run(request.newLiteral);
    if (request.newLiteral || best.cost < costWorthPlanning || request.literals.size() > longestSearchedBody) {
        return best;
    }
    // Greed errs most at the start, where the smallest relation may lead into a cross product.
    for (std::size_t first = 0; first < request.literals.size(); ++first) {
        if (useOf(request.literals[first], request.bound) == Use::Match) {
            if (Plan other = Planner{request, domains}.run(first); other.cost * 1.25 < best.cost) {
                best = std::move(other);
            }
        }
    }
    return best;
}

Plan independentRemainder(const Plan& plan, std::size_t failed, std::size_t slotCount) {
    Plan remainder;
    BoundSlots lost(slotCount, false);
    for (const Step& step : std::span{plan.steps}.subspan(failed)) {
        if (const Step part = step.sides.empty() ? Step{} : withoutLostSides(step, lost); !part.sides.empty()) {
            remainder.steps.push_back(part);
        } else if (&step == &plan.steps[failed] ||
                   std::ranges::any_of(step.inputs, [&](Slot input) { return lost[input]; })) {
            forEachOf(step.outputs, [&](Slot output) { lost[output] = true; });
        } else {
            remainder.steps.push_back(step);
        }
    }
    linkSteps(remainder, {}, slotCount);
    return remainder;
}

} // namespace dlpa::grounder
