#include "grounder/instantiate/context.hpp"

#include "grounder/instantiate/aggregate_evaluator.hpp"

namespace dlpa::grounder {

RuleScope::RuleScope(const Rule& rule, Context& context) : rule_{rule}, context_{context}, frame_(rule.slotCount) {}

RuleScope::~RuleScope() = default;

AggregateEvaluator& RuleScope::aggregate(const Literal& literal) {
    aggregates_.resize(rule_.body.size());
    auto& evaluator = aggregates_[static_cast<std::size_t>(&literal - rule_.body.data())];
    if (!evaluator) {
        evaluator = std::make_unique<AggregateEvaluator>(literal, *this);
    }
    return *evaluator;
}

} // namespace dlpa::grounder
