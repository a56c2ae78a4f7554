#include "solver/relaxation/relaxation.hpp"

#include <cmath>
#include <numeric>

namespace dlpa::solver {
namespace {

constexpr Integer heaviestTotal = Integer{1} << 40U;
constexpr std::uint64_t termsPerTick = 4;
constexpr std::uint32_t firstEpoch = 30;
/// The first rows often raise nothing until enough others have joined.
constexpr std::uint32_t patientEpochs = 30;
constexpr float tolerance = 0.01F;

} // namespace

bool Relaxation::suits(const Engine& engine, std::span<const WeightedLiteral> terms) {
    WideInteger total = 0;
    std::ranges::for_each(terms, [&](const WeightedLiteral& term) { total += term.weight; });
    return total <= heaviestTotal && engine.clauseSize() <= engine.tuning().largestRelaxation;
}

Relaxation::Relaxation(Engine& engine, std::span<const WeightedLiteral> terms)
    : engine_{engine}, eliminated_{engine.statistics().eliminated}, inequalities_{engine.inequalities()},
      costs_(std::size_t{engine.trail().variableCount()} * 2), waiting_(inequalities_.size()),
      columns_(engine.trail().variableCount(), noColumn) {
    for (const auto [literal, weight] : terms) {
        costs_[literal] += weight;
    }
    std::iota(waiting_.begin(), waiting_.end(), 0);
}

float Relaxation::value(Literal literal) const {
    if (const Variable column = columns_[literal.id()]; column != noColumn) {
        return program_.value(Literal{column, literal.negative()});
    }
    const Trail& trail = engine_.trail();
    const bool isCheaper =
        costs_[literal] < costs_[~literal] || (costs_[literal] == costs_[~literal] && literal.negative());
    return (trail.isOpen(literal) ? isCheaper : trail.isTrue(literal)) ? 1 : 0;
}

bool Relaxation::addViolatedRows() {
    return std::erase_if(waiting_, [&](std::uint32_t row) {
               float reached = 0;
               for (const auto [literal, weight] : inequalities_.terms(row)) {
                   reached += weight * value(literal);
               }
               const bool isViolated = reached < inequalities_.bound(row) - tolerance;
               if (isViolated) {
                   addRow(row);
               }
               return isViolated;
           }) > 0;
}

void Relaxation::addRow(std::uint32_t row) {
    std::vector<Inequalities::Term> terms;
    for (const auto [literal, weight] : inequalities_.terms(row)) {
        Variable& column = columns_[literal.id()];
        if (const Literal positive{literal.id()}; column == noColumn) {
            column = program_.addVariable(static_cast<float>(costs_[positive] - costs_[~positive]));
            variables_.push_back(literal.id());
        }
        terms.push_back({Literal{column, literal.negative()}, weight});
    }
    assert(!terms.empty() || inequalities_.bound(row) > 0);
    program_.addRow(terms, inequalities_.bound(row));
    joined_.push_back(row);
}

void Relaxation::improve(std::uint64_t effort, Integer goal) {
    engine_.propagateAtRoot();
    const Trail& trail = engine_.trail();
    stalls_ = 0;
    for (std::uint64_t spent = 0; spent < effort * termsPerTick && !hasStalled() && best_.least() < goal;) {
        engine_.throwIfInterrupted();
        const bool hasGrown = addViolatedRows();
        for (std::uint32_t column = 0; column < variables_.size(); ++column) {
            if (const Literal literal{variables_[column]}; !trail.isOpen(literal)) {
                program_.fix(Literal{Variable{column}, trail.isFalse(literal)});
            }
        }
        spent += program_.iterate(firstEpoch + 2 * epochs_++) + 2 * inequalities_.termCount() + costs_.size();
        std::optional<LinearSum> found = certificate();
        const Integer before = best_.sum.constant;
        if (found && found->constant >= before) {
            best_.sum = *std::move(found);
        }
        // What counts is the share of the gap that closes.
        const bool isProgress = (best_.sum.constant - before) * WideInteger{100} > goal * LinearBound::fine - before;
        stalls_ =
            isProgress ? 0 : stalls_ + (hasGrown && best_.sum.constant == before && epochs_ < patientEpochs ? 0 : 1);
    }
}

/// The costs less the rows, each times its price. As the rows hold, the costs are no less.
std::optional<LinearSum> Relaxation::certificate() const {
    assert(engine_.trail().level() == 0);
    IdVector<Literal, WideInteger> reduced(costs_.size());
    std::ranges::transform(costs_, reduced.begin(), [](Integer cost) { return cost * LinearBound::fine; });
    WideInteger constant = 0;
    for (std::uint32_t index = 0; index < joined_.size(); ++index) {
        if (const float price = program_.price(index); price > 0 && price < static_cast<float>(heaviestTotal)) {
            const WideInteger scaled = std::llround(price * LinearBound::fine);
            constant += scaled * static_cast<Integer>(inequalities_.bound(joined_[index]));
            for (const auto [literal, weight] : inequalities_.terms(joined_[index])) {
                reduced[literal] -= scaled * static_cast<Integer>(weight);
            }
        }
    }
    const Trail& trail = engine_.trail();
    LinearSum sum;
    WideInteger total = 0;
    for (const Variable variable : IdRange<Variable>{columns_.size()}) {
        const Literal positive{variable};
        const Literal dearer = positive.negatedIf(trail.isOpen(positive) ? reduced[positive] < reduced[~positive]
                                                                         : trail.isTrue(positive));
        constant += reduced[~dearer];
        if (const WideInteger weight = reduced[dearer] - reduced[~dearer];
            trail.isOpen(positive) && weight >= LinearBound::fine / 16) {
            sum.terms.push_back({dearer, static_cast<Integer>(weight)});
            total += weight;
        }
    }
    sum.constant = static_cast<Integer>(constant);
    return constant >= 0 && constant + total < greatestInteger / 4 ? std::optional{std::move(sum)} : std::nullopt;
}

void Relaxation::guide() const {
    for (const Variable variable : IdRange<Variable>{columns_.size()}) {
        if (const Literal literal{variable}; columns_[variable] != noColumn || costs_[literal] != costs_[~literal]) {
            engine_.prefer(literal.negatedIf(value(literal) < 0.5F));
        }
    }
}

} // namespace dlpa::solver
