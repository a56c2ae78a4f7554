#pragma once

#include "grounder/instantiate/derivations.hpp"
#include "grounder/syntax/evaluator.hpp"

namespace dlpa::grounder {

/// What the instantiation of every rule works on.
struct Context {
    const Evaluator& evaluator;
    Domains& domains;
    Derivations& derivations;
    Emitter& emitter;
    Statistics& statistics;
};

class AggregateEvaluator;

/// What the joins of one rule share, those within its aggregates too.
class RuleScope {
public:
    RuleScope(const Rule& rule, Context& context);
    RuleScope(const RuleScope&) = delete;
    RuleScope& operator=(const RuleScope&) = delete;
    ~RuleScope();

    [[nodiscard]] const Rule& rule() const { return rule_; }
    [[nodiscard]] Context& context() const { return context_; }
    [[nodiscard]] Frame& frame() { return frame_; }
    /// `literal` is an aggregate in the rule's body.
    AggregateEvaluator& aggregate(const Literal& literal);

private:
    const Rule& rule_;
    Context& context_;
    Frame frame_;
    std::vector<std::unique_ptr<AggregateEvaluator>> aggregates_;
};

} // namespace dlpa::grounder
