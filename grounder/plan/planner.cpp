#include "grounder/plan/planner.hpp"

#include "grounder/plan/access.hpp"
#include "grounder/plan/agenda.hpp"
#include "grounder/plan/intersection.hpp"
#include "grounder/plan/narrowing.hpp"
#include "grounder/syntax/traversal.hpp"

#include <algorithm>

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
            assert(!binderOf[output]);
            binderOf[output] = position;
        }
    }
    for (const Slot slot : relevant) {
        if (binderOf[slot]) {
            plan.relevant.add(*binderOf[slot]);
        }
    }
}

/// Builds one plan greedily, and estimates its cost as the number of bindings that all its steps see.
class Planner {
public:
    Planner(const PlanRequest& request, Domains& domains)
        : request_{request}, agenda_{request.literals, request.bound}, bound_{agenda_.bound()},
          relevant_{request.wanted}, domains_{domains}, access_{request.literals, bound_},
          spread_(bound_.size(), 1), bindings_{request.expectedRuns} {
        plan_.steps.reserve(request.literals.size());
        for (std::size_t index = 0; index < request.literals.size(); ++index) {
            if (mayStayUndecided(request.literals[index])) {
                std::ranges::copy(agenda_.variables(index), std::back_inserter(relevant_));
            }
        }
        sortAndDeduplicate(relevant_);
    }

    Plan run(std::optional<std::size_t> first) && {
        if (first) {
            place(*first);
        }
        for (placeCheapLiterals(); !agenda_.empty(); placeCheapLiterals()) {
            const Agenda::Entry best = agenda_.best([&](std::size_t index) { return rank(index); });
            if (best.rank.first == Stage::Generate) {
                projectIfWorthwhile();
            }
            if (!placeByIntersection(best.index)) {
                place(best.index);
            }
        }
        std::ranges::sort(plan_.undecided, {}, [&](std::uint32_t step) { return plan_.steps[step].literal; });
        assert(std::ranges::all_of(request_.wanted, [&](Slot slot) -> bool { return bound_[slot]; }));
        plan_.matches = bindings_;
        linkSteps(plan_, relevant_, bound_.size());
        return std::move(plan_);
    }

private:
    using Stage = Agenda::Stage;

    static constexpr double unknownRangeSize = 10;
    static constexpr double largeRange = 1000;
    /// An index or a projection has to save this many times what it costs.
    static constexpr double clearGain = 4;

    /// Those with at most one match: tests, and then equations, which may make more tests possible.
    void placeCheapLiterals() {
        const auto placeAll = [&](Stage stage) {
            bool any = false;
            for (auto index = agenda_.next(stage); index; index = agenda_.next(stage, *index)) {
                place(*index);
                any = true;
            }
            return any;
        };
        do {
            placeAll(Stage::Compare);
            placeAll(Stage::Test);
        } while (placeAll(Stage::Equation));
    }

    void bind(Slot slot) {
        assert(!bound_[slot]);
        agenda_.bind(slot);
        live_.push_back(slot);
    }

    void remove(std::size_t index) {
        agenda_.remove(index);
        for (const Slot slot : agenda_.variables(index)) {
            hasDead_ = hasDead_ || (!request_.bound[slot] && isDead(slot));
        }
    }

    [[nodiscard]] bool isDead(Slot slot) const {
        return agenda_.uses(slot) == 0 && !std::ranges::binary_search(relevant_, slot);
    }

    /// Where the variables that are still needed can take far fewer values than there are bindings, the rest of
    /// the body runs once for each. That splits the rule as an auxiliary predicate would.
    void projectIfWorthwhile() {
        if (bindings_ < largeRange * request_.expectedRuns || !hasDead_) {
            return;
        }
        std::erase_if(live_, [&](Slot slot) { return isDead(slot); });
        std::ranges::sort(live_);
        double combinations = request_.expectedRuns;
        for (const Slot slot : live_) {
            combinations *= spread_[slot];
        }
        if (combinations * clearGain < bindings_) {
            Step& step = plan_.steps.emplace_back();
            step.kind = StepKind::Distinct;
            step.inputs = live_;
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
        if (candidates < largeRange) {
            return false;
        }
        const std::vector<const Literal*> others = agenda_.neighbours(index);
        if (access_.hasNarrowIndex(literal, others)) {
            return false;
        }
        const std::optional<Step> step = planIntersection(literal, others, bound_, candidates, domains_);
        if (!step) {
            return false;
        }
        plan_.steps.push_back(*step);
        plan_.cost += bindings_;
        const Side& own = step->sides.front();
        bind(step->outputs.front());
        spread_[step->outputs.front()] = domains_[atom->predicate].distinctValues(own.index->columns().value);
        if (!own.settlesAtom) {
            place(index);
        }
        for (const Side& side : step->sides) {
            if (side.settlesAtom) {
                remove(static_cast<std::size_t>(side.literal - request_.literals.data()));
            }
        }
        bindings_ = candidates; // as with any test, the estimate does not count on what the others reject
        return true;
    }

    Agenda::Rank rank(std::size_t index) {
        const Literal& literal = request_.literals[index];
        switch (useOf(literal, bound_)) {
        case Use::Match: return {Stage::Generate, access_.expectedMatches(*literal.as<Atom>(), domains_)};
        case Use::Assign: return {Stage::Assign, mayStayUndecided(literal) ? 1 : 0};
        case Use::SolveOrScan: return {Stage::SolveOrScan, 0};
        case Use::Enumerate: {
            if (literal.as<Range>()->waitsForBody) {
                return {Stage::CallForHead, 0};
            }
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

    void place(std::size_t index) {
        const Literal& literal = request_.literals[index];
        const Use use = useOf(literal, bound_);
        assert(use != Use::Blocked);
        Step& step = plan_.steps.emplace_back();
        step.literal = &literal;
        for (const Slot slot : agenda_.variables(index)) {
            (bound_[slot] ? step.inputs : step.outputs).push_back(slot);
            spread_[slot] = bound_[slot] ? spread_[slot] : std::numeric_limits<double>::infinity();
        }
        plan_.cost += bindings_;
        if (const auto* atom = literal.as<Atom>()) {
            compileAtom(*atom, index, step);
        } else if (const auto* comparison = literal.as<Comparison>()) {
            compileComparison(*comparison, use, step);
        } else if (const auto* range = literal.as<Range>()) {
            compileRange(*range, use, step);
        } else {
            step.kind = use == Use::Test ? StepKind::Aggregate : StepKind::Assign;
            assert(use == Use::Test || step.outputs.size() == 1);
        }
        for (const Slot slot : step.outputs) {
            bind(slot);
        }
        remove(index);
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
            access_.addMeasure(step, agenda_.neighbours(index));
            if (step.measure == nullptr && matches > clearGain * widestPlainRange) {
                measureByBounds(atom, agenda_.neighbours(index), step);
            }
        }
        bindings_ *= matches;
    }

    /// For a comparison that does not have the variable alone on one side, as in `d(X), d(Y), |X-Y| < 3`.
    void measureByBounds(const Atom& atom, std::span<const Literal* const> later, Step& step) const {
        for (const auto [column, slot] : step.reads) {
            if (Constraints constraints = linearConstraintsOn(slot, later, bound_); !constraints.literals.empty()) {
                step.measure = &atom.arguments[column];
                constrain(step, std::move(constraints));
                return;
            }
        }
    }

    void constrain(Step& step, Constraints constraints) const {
        for (const Literal* constraint : constraints.literals) {
            std::ranges::copy_if(variablesOf(*constraint), std::back_inserter(step.inputs),
                                 [&](Slot slot) -> bool { return bound_[slot]; });
        }
        step.constraints = std::move(constraints);
    }

    void compileRange(const Range& range, Use use, Step& step) {
        if (use == Use::Test) {
            step.kind = StepKind::InRange;
            return;
        }
        step.kind = StepKind::Enumerate;
        bindings_ *= expectedSize(range);
        constrain(step, constraintsOn(range.member.slot, request_.literals, bound_));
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
    Agenda agenda_;
    const BoundSlots& bound_;
    std::vector<Slot> relevant_;
    Domains& domains_;
    AtomAccess access_;
    std::vector<Slot> live_;        ///< what the steps have bound, but for some that are dead
    bool hasDead_ = false;          ///< one of those is needed no more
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
    assert(failed < plan.steps.size());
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
