#include "grounder/instantiate/aggregate_evaluator.hpp"

#include "common/base/formatted.hpp"

#include <algorithm>

namespace dlpa::grounder {

AggregateEvaluator::AggregateEvaluator(const Literal& literal, RuleScope& scope)
    : literal_{literal}, aggregate_{*literal.as<AggregateAtom>()}, scope_{scope}, context_{scope.context()},
      symbols_{scope.context().evaluator.symbols()}, builder_{aggregate_, scope}, bindings_{
                                                                                      size32(aggregate_.globals)} {}

/// In the paper a function of numbers has no value while the set holds anything else.
void AggregateEvaluator::applyDlvDomain(GroundSet& set, Group& group) {
    const auto isForeign = [&](Symbol term) { return !symbols_.isInteger(term); };
    std::vector<GroundLiteral> allAbsent(std::erase_if(set.certain, isForeign), neverTrue);
    std::erase_if(set.open, [&](const Element& element) {
        if (isForeign(element.term)) {
            allAbsent.push_back(~element.literal);
        }
        return isForeign(element.term);
    });
    if (!allAbsent.empty()) {
        context_.warnings.warnOfDialect(literal_.location,
                                        "an aggregate is false while its set holds a term that is not an integer");
        group.defined = context_.pass == Pass::Discovery ? somethingUndecided
                                                         : context_.conditions.anyOf(scope_.rule(), {allAbsent});
    }
}

AggregateEvaluator::Group AggregateEvaluator::makeGroup() {
    GroundSet set = builder_.build();
    Group group;
    if (context_.dialect == Dialect::Dlv && aggregate_.function != AggregateFunction::Count &&
        aggregate_.function != AggregateFunction::Any) {
        applyDlvDomain(set, group);
    }
    group.mayBeEmpty = set.certain.empty();
    group.valuation = makeValuation(aggregate_.function, set, {symbols_, literal_.location});
    group.open = std::move(set.open);
    if (group.valuation->needsCertainElements()) {
        std::ranges::transform(set.certain, std::back_inserter(group.open), [](Symbol term) {
            return Element{alwaysTrue, term};
        });
    }
    std::sort(group.open.begin(), group.open.end());
    return group;
}

AggregateEvaluator::Group& AggregateEvaluator::currentGroup() {
    binding_.clear();
    for (const Slot global : aggregate_.globals) {
        binding_.push_back(scope_.frame()[global]);
    }
    if (const std::optional<Row> known = bindings_.find(binding_)) {
        return groups_[*known];
    }
    groups_.push_back(makeGroup());
    bindings_.insert(binding_);
    assert(groups_.size() == bindings_.size());
    return groups_.back();
}

Symbol AggregateEvaluator::valueOf(const Guard& guard) const {
    const Symbol value = Operand{guard.term}.in(scope_.frame());
    if (context_.dialect == Dialect::Dlv && aggregate_.function != AggregateFunction::Any &&
        !symbols_.isInteger(value)) {
        throw InstanceError{
            {guard.term.location,
             formatted("the guard of this aggregate is {}, which is not an integer",
                       printable(symbols_.spelling(value))),
             "compare the aggregate with an integer, or pass --dialect=core2 to compare in term order"}};
    }
    return value;
}

void AggregateEvaluator::tighten(Limit& limit, Limit other, std::strong_ordering inward) const {
    if (other.value == limit.value ? other.strict : symbols_.compare(other.value, limit.value) == inward) {
        limit = other;
    }
}

/// In the paper #min and #max have no value on the empty set, where otherwise they are #sup and #inf.
void AggregateEvaluator::requireValue(Limits& limits) const {
    const bool minimum = aggregate_.function == AggregateFunction::Min;
    Limit& limit = minimum ? limits.upper : limits.lower;
    if ((minimum || aggregate_.function == AggregateFunction::Max) && !symbols_.isInteger(limit.value)) {
        limit.strict = true;
        if (group_->mayBeEmpty) {
            context_.warnings.warnOfDialect(literal_.location, "#min and #max are false on the empty set");
        }
    }
}

Truth AggregateEvaluator::decide() {
    Limits limits;
    residues_.clear();
    for (const Guard& guard : aggregate_.guards) {
        const Limit limit{valueOf(guard), !satisfies(std::strong_ordering::equal, guard.comparator)};
        if (guard.comparator == Comparator::NotEqual) {
            group_->valuation->exclude(limit.value, residues_);
        }
        if (!satisfies(std::strong_ordering::less, guard.comparator)) {
            tighten(limits.lower, limit, std::strong_ordering::greater);
        }
        if (!satisfies(std::strong_ordering::greater, guard.comparator)) {
            tighten(limits.upper, limit, std::strong_ordering::less);
        }
    }
    if (context_.dialect == Dialect::Dlv) {
        requireValue(limits);
    }
    group_->valuation->decide(limits, residues_);
    std::erase_if(residues_, [](const Residue& residue) { return residue.truth == Truth::True; });
    if (group_->defined == neverTrue || std::ranges::count(residues_, Truth::False, &Residue::truth) > 0) {
        return Truth::False;
    }
    return residues_.empty() && group_->defined == alwaysTrue ? Truth::True : Truth::Open;
}

bool AggregateEvaluator::test() {
    // Whether an assignment runs before or after another binder of its variable must make no difference.
    if (context_.dialect == Dialect::Dlv && aggregate_.function != AggregateFunction::Any && aggregate_.assigned &&
        !symbols_.isInteger(scope_.frame()[*aggregate_.assigned])) {
        return false;
    }
    group_ = &currentGroup();
    truth_ = decide();
    if (context_.pass == Pass::Discovery && aggregate_.recursive) {
        // The set may still grow. A positive literal that is false so far can wait for that; under `not` it cannot.
        const bool settled = truth_ == Truth::True ? aggregate_.monotone : literal_.isPositive();
        truth_ = settled ? truth_ : Truth::Open;
    }
    return truth_ != (literal_.inverts() ? Truth::True : Truth::False);
}

bool AggregateEvaluator::assignFirst() {
    group_ = &currentGroup();
    untriedValues_ = group_->defined == neverTrue ? std::vector<Symbol>{} : group_->valuation->values();
    std::ranges::reverse(untriedValues_);
    if (Limits unlimited; context_.dialect == Dialect::Dlv) {
        requireValue(unlimited); // for its warning
    }
    return assignNext();
}

bool AggregateEvaluator::assignNext() {
    while (!untriedValues_.empty()) {
        scope_.frame()[*aggregate_.assigned] = untriedValues_.back();
        untriedValues_.pop_back();
        if (test()) {
            return true;
        }
    }
    return false;
}

GroundLiteral AggregateEvaluator::literalOf(const Residue& residue) {
    assert(context_.pass != Pass::Discovery && truth_ == Truth::Open);
    if (!group_->set) {
        group_->set = context_.emitter.set(std::exchange(group_->open, {}));
    }
    return context_.emitter.aggregate(
        {aggregate_.function, *group_->set, residue.lower, residue.upper, residue.outside});
}

GroundLiteral AggregateEvaluator::groundLiteral() {
    if (truth_ != Truth::Open) {
        return alwaysTrue;
    }
    if (context_.pass == Pass::Discovery) {
        return somethingUndecided;
    }
    if (residues_.size() == 1 && group_->defined == alwaysTrue) {
        return literalOf(residues_.front()).negatedIf(literal_.inverts());
    }
    std::vector<GroundLiteral> parts{group_->defined};
    std::ranges::transform(residues_, std::back_inserter(parts),
                           [&](const Residue& residue) { return literalOf(residue); });
    return context_.conditions.anyOf(scope_.rule(), {parts}).negatedIf(literal_.inverts());
}

} // namespace dlpa::grounder
