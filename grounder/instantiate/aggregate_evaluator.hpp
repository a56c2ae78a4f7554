#pragma once

#include "grounder/instantiate/set_builder.hpp"

namespace dlpa::grounder {

/// Evaluates one aggregate literal of a rule. The set is built once for each binding of its global variables,
/// however many instances and guards use it.
class AggregateEvaluator {
public:
    AggregateEvaluator(const Literal& literal, RuleScope& scope);

    /// Whether the literal can be true with the values in the frame.
    bool test();
    /// Binds the assigned variable to the value of the function, then tests.
    bool assign();
    /// What the last test left to the solver. Only this call writes the set, so no unused set is written.
    GroundLiteral groundLiteral();

private:
    struct Group {
        std::unique_ptr<Valuation> valuation;
        std::vector<Element> open;
        std::optional<SetId> set;
        /// False while the set holds a term that the function is not defined on.
        GroundLiteral defined = alwaysTrue;
    };

    Group& currentGroup();
    Group makeGroup();
    [[nodiscard]] Symbol valueOf(const Guard& guard) const;
    void tighten(Limit& limit, Limit other, std::strong_ordering inward) const;
    void decide(const Group& group);
    GroundLiteral literalOf(const Residue& residue);

    const Literal& literal_;
    const AggregateAtom& aggregate_;
    RuleScope& scope_;
    SymbolTable& symbols_;
    SetBuilder builder_;
    Relation bindings_;
    std::vector<Group> groups_; ///< one for each binding
    std::vector<Symbol> binding_;

    // Left by the last test: the atom holds if the first residue does and none of the others.
    Group* group_ = nullptr;
    std::vector<Residue> residues_;
    Verdict verdict_ = Verdict::Open;
};

} // namespace dlpa::grounder
