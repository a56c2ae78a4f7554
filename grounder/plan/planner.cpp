#include "grounder/plan/planner.hpp"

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

class Planner {
public:
    Planner(PlanRequest request, Domains& domains)
        : request_{std::move(request)}, bound_{request_.bound}, domains_{domains},
          remaining_(request_.literals.size()) {
        std::iota(remaining_.begin(), remaining_.end(), 0);
        plan_.steps.reserve(remaining_.size());
    }

    Plan run() && {
        if (request_.newLiteral) {
            placeAndRemove(*request_.newLiteral);
        }
        for (placeCheapLiterals(); !remaining_.empty(); placeCheapLiterals()) {
            std::vector<Rank> ranks;
            std::ranges::transform(remaining_, std::back_inserter(ranks),
                                   [&](std::size_t index) { return rank(index); });
            placeAndRemove(remaining_[static_cast<std::size_t>(std::ranges::min_element(ranks) - ranks.begin())]);
        }
        std::ranges::sort(plan_.undecided, {}, [&](std::uint32_t step) { return plan_.steps[step].literal; });
        linkSteps(plan_, request_.wanted, bound_.size());
        return std::move(plan_);
    }

private:
    /// Lower goes first. Aggregates wait for the joins, so that no set is built for a binding that fails anyway.
    enum class Stage : std::uint8_t { Generate, Assign, SolveOrScan, EnumerateLarge, TestAggregate, Blocked };
    using Rank = std::pair<Stage, double>;

    static constexpr double unknownRangeSize = 10;
    static constexpr double largeRange = 1000;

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

    Rank rank(std::size_t index) {
        const Literal& literal = request_.literals[index];
        switch (useOf(literal, bound_)) {
        case Use::Match: return {Stage::Generate, expectedMatches(*literal.as<Atom>())};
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

    double expectedMatches(const Atom& atom) {
        Domain& domain = domains_[atom.predicate];
        double matches = domain.rows(Generation::All).last;
        for (std::uint32_t column = 0; column < atom.arguments.size(); ++column) {
            matches /= isBound(atom.arguments[column], bound_) ? domain.distinctValues(column) : 1;
        }
        return matches;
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
        const std::vector<Slot> variables = variablesOf(literal);
        for (const Slot slot : variables) {
            (bound_[slot] ? step.inputs : step.outputs).push_back(slot);
        }
        if (const auto* atom = literal.as<Atom>()) {
            compileAtom(*atom, index, step);
        } else if (const auto* comparison = literal.as<Comparison>()) {
            compileComparison(*comparison, use, step);
        } else if (literal.as<Range>() != nullptr) {
            step.kind = use == Use::Test ? StepKind::InRange : StepKind::Enumerate;
        } else {
            step.kind = use == Use::Test ? StepKind::Aggregate : StepKind::Assign;
        }
        for (const Slot slot : step.outputs) {
            bound_[slot] = true;
        }
        if (mayStayUndecided(literal)) {
            plan_.undecided.push_back(size32(plan_.steps) - 1);
            request_.wanted.insert(request_.wanted.end(), variables.begin(), variables.end());
        }
    }

    void compileAtom(const Atom& atom, std::size_t index, Step& step) {
        step.domain = &domains_[atom.predicate];
        if (request_.newLiteral && !step.domain->complete() && index <= *request_.newLiteral) {
            step.generation = index == *request_.newLiteral ? Generation::New : Generation::Old;
        }
        std::vector<std::uint32_t> keyColumns;
        for (std::uint32_t column = 0; column < atom.arguments.size(); ++column) {
            const Term& argument = atom.arguments[column];
            if (isBound(argument, bound_)) {
                keyColumns.push_back(column);
                step.key.emplace_back(argument);
            } else {
                const bool repeated =
                    std::ranges::find(step.reads, argument.slot, &ColumnSlot::slot) != step.reads.end();
                (repeated ? step.repeats : step.reads).push_back({column, argument.slot});
            }
        }
        if (step.outputs.empty()) {
            step.kind = step.literal->isPositive() ? StepKind::Lookup : StepKind::Absent;
        } else if (keyColumns.empty()) {
            step.kind = StepKind::Scan;
        } else {
            step.kind = StepKind::Probe;
            step.index = &step.domain->index(keyColumns);
        }
    }

    void compileComparison(const Comparison& comparison, Use use, Step& step) const {
        if (use != Use::Test) {
            step.kind = use == Use::Unify ? StepKind::Unify : StepKind::Solve;
            const bool leftKnown = isBound(comparison.left, bound_);
            step.known = leftKnown ? &comparison.left : &comparison.right;
            step.open = leftKnown ? &comparison.right : &comparison.left;
        }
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

    PlanRequest request_;
    BoundSlots& bound_;
    Domains& domains_;
    std::vector<std::size_t> remaining_;
    Plan plan_;
};

} // namespace

Plan makePlan(PlanRequest request, Domains& domains) {
    return Planner{std::move(request), domains}.run();
}

Plan independentRemainder(const Plan& plan, std::size_t failed, std::size_t slotCount) {
    Plan remainder;
    BoundSlots lost(slotCount, false);
    for (const Step& step : std::span{plan.steps}.subspan(failed)) {
        if (&step == &plan.steps[failed] || std::ranges::any_of(step.inputs, [&](Slot input) { return lost[input]; })) {
            forEachOf(step.outputs, [&](Slot output) { lost[output] = true; });
        } else {
            remainder.steps.push_back(step);
        }
    }
    linkSteps(remainder, {}, slotCount);
    return remainder;
}

} // namespace dlpa::grounder
