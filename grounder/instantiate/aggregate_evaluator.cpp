#include "grounder/instantiate/aggregate_evaluator.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace dlpa::grounder {

AggregateEvaluator::AggregateEvaluator(const Literal& literal, RuleScope& scope)
    : literal_{literal}, aggregate_{*literal.as<AggregateAtom>()}, scope_{scope},
      symbols_{scope.context().evaluator.symbols()}, builder_{aggregate_, scope}, bindings_{
                                                                                      size32(aggregate_.globals)} {}

AggregateEvaluator::Group AggregateEvaluator::makeGroup() {
    GroundSet set = builder_.build();
    Group group;
    if (aggregate_.function != AggregateFunction::Count) {
        std::vector<GroundLiteral> allAbsent;
        std::erase_if(set.open, [&](const Element& element) {
            const bool foreign = !symbols_.isInteger(element.term);
            if (foreign) {
                allAbsent.push_back(~element.literal);
            }
            return foreign;
        });
        if (std::erase_if(set.certain, [&](Symbol term) { return !symbols_.isInteger(term); }) > 0) {
            group.defined = neverTrue;
        } else if (!allAbsent.empty()) {
            group.defined = scope_.context().emitter.anyOf(scope_.rule(), {allAbsent});
        }
    }
    group.valuation = makeValuation(aggregate_.function, set, {symbols_, literal_.location});
    group.open = std::move(set.open);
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
    return groups_.back();
}

Symbol AggregateEvaluator::valueOf(const Guard& guard) const {
    const Symbol value = Operand{guard.term}.in(scope_.frame());
    if (!symbols_.isInteger(value)) {
        throw InstanceError{{guard.term.location,
                             fmt::format("the guard of this aggregate is {}, which is not an integer",
                                         printable(symbols_.spelling(value))),
                             "compare the aggregate with an integer"}};
    }
    return value;
}

void AggregateEvaluator::tighten(Limit& limit, Limit other, std::strong_ordering inward) const {
    if (other.value == limit.value ? other.strict : symbols_.compare(other.value, limit.value) == inward) {
        limit = other;
    }
}

void AggregateEvaluator::decide(const Group& group) {
    // Strict, because #min and #max have no value on the empty set.
    Limits limits{{Symbol::infimum(), true}, {Symbol::supremum(), true}};
    residues_.resize(1);
    for (const Guard& guard : aggregate_.guards) {
        const Limit limit{valueOf(guard), !satisfies(std::strong_ordering::equal, guard.comparator)};
        if (guard.comparator == Comparator::NotEqual) {
            residues_.push_back(group.valuation->decide({{limit.value}, {limit.value}}));
        }
        if (!satisfies(std::strong_ordering::less, guard.comparator)) {
            tighten(limits.lower, limit, std::strong_ordering::greater);
        }
        if (!satisfies(std::strong_ordering::greater, guard.comparator)) {
            tighten(limits.upper, limit, std::strong_ordering::less);
        }
    }
    residues_.front() = group.valuation->decide(limits);
}

bool AggregateEvaluator::test() {
    // Whether an assignment runs before or after another binder of its variable must make no difference.
    if (aggregate_.assigned && !symbols_.isInteger(scope_.frame()[*aggregate_.assigned])) {
        return false;
    }
    group_ = &currentGroup();
    decide(*group_);
    const auto excluded = std::span{residues_}.subspan(1);
    const auto excludedAre = [&](Residue::Kind kind) { return std::ranges::count(excluded, kind, &Residue::kind); };
    if (group_->defined == neverTrue || residues_.front().kind == Residue::Kind::False ||
        excludedAre(Residue::Kind::True) > 0) {
        verdict_ = Verdict::False;
    } else if (group_->defined == alwaysTrue && residues_.front().kind == Residue::Kind::True &&
               excludedAre(Residue::Kind::False) == std::ssize(excluded)) {
        verdict_ = Verdict::True;
    } else {
        verdict_ = Verdict::Open;
    }
    return verdict_ != (literal_.negative ? Verdict::True : Verdict::False);
}

bool AggregateEvaluator::assign() {
    const Group& group = currentGroup();
    assert(group.open.empty());
    if (group.defined == neverTrue) {
        return false;
    }
    scope_.frame()[*aggregate_.assigned] = group.valuation->value();
    return test();
}

GroundLiteral AggregateEvaluator::literalOf(const Residue& residue) {
    if (residue.kind == Residue::Kind::True || residue.kind == Residue::Kind::False) {
        return alwaysTrue.negatedIf(residue.kind == Residue::Kind::False);
    }
    Emitter& emitter = scope_.context().emitter;
    if (!group_->set) {
        group_->set = emitter.set(std::exchange(group_->open, {}));
    }
    return emitter.aggregate({aggregate_.function, *group_->set, residue.lower, residue.upper})
        .negatedIf(residue.kind == Residue::Kind::Outside);
}

GroundLiteral AggregateEvaluator::groundLiteral() {
    if (verdict_ != Verdict::Open) {
        return alwaysTrue;
    }
    GroundLiteral atom = literalOf(residues_.front());
    if (residues_.size() > 1 || group_->defined != alwaysTrue) {
        std::vector<GroundLiteral> parts{atom, group_->defined};
        for (const Residue& excluded : std::span{residues_}.subspan(1)) {
            parts.push_back(~literalOf(excluded));
        }
        atom = scope_.context().emitter.anyOf(scope_.rule(), {parts});
    }
    return atom.negatedIf(literal_.negative);
}

} // namespace dlpa::grounder
