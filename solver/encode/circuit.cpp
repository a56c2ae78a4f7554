#include "solver/encode/circuit.hpp"

namespace dlpa::solver {

Literal Circuit::conjunction(std::span<const Literal> inputs, std::optional<Literal> output) {
    inputs_.assign(inputs.begin(), inputs.end());
    return gate(output, false);
}

Literal Circuit::disjunction(std::span<const Literal> inputs, std::optional<Literal> output) {
    inputs_.clear();
    for (const Literal input : inputs) {
        inputs_.push_back(~input);
    }
    return ~gate(output ? std::optional{~*output} : std::nullopt, true);
}

void Circuit::equate(Literal left, Literal right) {
    if (left != right) {
        engine_.addClause({~left, right});
        engine_.addClause({left, ~right});
    }
}

std::span<const Literal> Circuit::inputsOf(Literal output) const {
    const std::uint32_t gate = gateOf_.get(output.id());
    return gate > 0 && outputs_[gate - 1] == output ? gates_[gate - 1] : std::span<const Literal>{};
}

Literal Circuit::original(Literal literal) const {
    const Literal original = originals_.get(literal.id());
    return original == trueLiteral ? literal : original.negatedIf(literal.negative());
}

Literal Circuit::gate(std::optional<Literal> output, bool preferred) {
    const Trail& trail = engine_.trail();
    const auto sameAs = [&](Literal known) {
        if (output) {
            equate(*output, known);
            originals_.set(output->id(), original(known).negatedIf(output->negative()));
        }
        return known;
    };
    std::erase_if(inputs_, [&](Literal input) { return trail.isTrueAtRoot(input); });
    sortAndDeduplicate(inputs_);
    if (std::ranges::any_of(inputs_, [&](Literal input) { return trail.isTrueAtRoot(~input); }) ||
        std::ranges::adjacent_find(inputs_, {}, &Literal::id) != inputs_.end()) {
        return sameAs(falseLiteral);
    }
    if (inputs_.size() <= 1) {
        return sameAs(inputs_.empty() ? trueLiteral : inputs_.front());
    }
    if (const Interned found = gates_.intern(inputs_); !found.isNew) {
        return sameAs(outputs_[found.number]);
    }

    const Literal result = outputs_.emplace_back(output ? *output : engine_.addVariable().negatedIf(preferred));
    assert(outputs_.size() == gates_.size());
    gateOf_.set(result.id(), size32(outputs_));
    for (Literal& input : inputs_) {
        engine_.addClause({~result, input});
        input = ~input;
    }
    inputs_.push_back(result);
    engine_.addClause(inputs_);
    return result;
}

} // namespace dlpa::solver
