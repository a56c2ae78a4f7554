// The paper's instantiation of aggregates. Certain elements move into the guards, and the solver gets only the open
// ones.
#pragma once

#include "grounder/aggregates/valuation.hpp"
#include "grounder/instantiate/set_builder.hpp"

namespace dlpa::grounder {

/// Evaluates one aggregate literal of a rule. The set is built once for each binding of its global variables,
/// however many instances and guards use it.
class AggregateEvaluator {
public:
    AggregateEvaluator(const Literal& literal, RuleScope& scope);

    /// Whether the literal can be true with the values in the frame.
    bool test();
    /// Bind the assigned variable to a value of the function that passes the test.
    bool assignFirst();
    bool assignNext();
    /// What the last test left to the solver, `not not` aside. Only this call writes the set, so no unused set is
    /// written.
    GroundLiteral groundLiteral();

private:
    struct Group {
        std::unique_ptr<Valuation> valuation;
        std::vector<Element> open;
        std::optional<SetId> set;
        /// False while the set holds a term that the function is not defined on.
        GroundLiteral defined = alwaysTrue;
        bool mayBeEmpty = false;
    };

    Group& currentGroup();
    Group makeGroup();
    [[nodiscard]] Symbol valueOf(const Guard& guard) const;
    void tighten(Limit& limit, Limit other, std::strong_ordering inward) const;
    Truth decide();
    void applyDlvDomain(GroundSet& set, Group& group);
    void requireValue(Limits& limits) const;
    GroundLiteral literalOf(const Residue& residue);

    const Literal& literal_;
    const AggregateAtom& aggregate_;
    RuleScope& scope_;
    Context& context_;
    SymbolTable& symbols_;
    SetBuilder builder_;
    Relation bindings_;
    std::vector<Group> groups_; ///< one for each binding
    std::vector<Symbol> binding_;

    // Left by the last test: the atom holds if all the residues do.
    Group* group_ = nullptr;
    Residues residues_;
    Truth truth_ = Truth::Open;
    std::vector<Symbol> untriedValues_;
};

} // namespace dlpa::grounder
