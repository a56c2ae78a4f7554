#include "grounder/instantiate/context.hpp"

#include "grounder/instantiate/aggregate_evaluator.hpp"

namespace dlpa::grounder {

RuleScope::RuleScope(const Rule& rule, Context& context) : rule_{rule}, context_{context}, frame_(rule.slotCount) {}

RuleScope::~RuleScope() = default;

void RuleScope::forgetSets() {
    for (std::size_t index = 0; index < aggregates_.size(); ++index) {
        if (aggregates_[index] && rule_.body[index].as<AggregateAtom>()->recursive) {
            aggregates_[index].reset();
        }
    }
}

AggregateEvaluator& RuleScope::aggregate(const Literal& literal) {
    aggregates_.resize(rule_.body.size());
    auto& evaluator = aggregates_[static_cast<std::size_t>(&literal - rule_.body.data())];
    if (!evaluator) {
        evaluator = std::make_unique<AggregateEvaluator>(literal, *this);
    }
    return *evaluator;
}

} // namespace dlpa::grounder
