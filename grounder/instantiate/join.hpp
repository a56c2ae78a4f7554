#pragma once

#include "grounder/instantiate/context.hpp"
#include "grounder/plan/plan.hpp"

namespace dlpa::grounder {

/// Runs a plan as nested loops, leaving each match in the scope's frame.
///
/// It backjumps: a step without matches marks the steps that bound its inputs, and the search resumes at the
/// latest marked one. After a match it marks the binders of the relevant variables instead, which skips the
/// matches that would only repeat the same instance.
class Join {
public:
    Join(Plan plan, RuleScope& scope);

    void restart() { started_ = false; }
    /// Throws InstanceError.
    bool next();
    /// Appends what the solver has to decide of the current match.
    void appendUndecided(std::vector<GroundLiteral>& literals);

private:
    struct Cursor {
        // The rows that are left: in an index from `listed` on, or else numbered from `row` on.
        const Row* listed = nullptr;
        Row row = 0;
        Row end = 0;
        IntegerRange integers;
        GroundLiteral truth;
    };

    bool advance(std::size_t position, bool fresh);
    bool first(const Step& step, Cursor& cursor);
    bool following(const Step& step, Cursor& cursor);
    bool mayStillMatch(std::size_t failed);

    std::span<const Symbol> keyOf(const Step& step);
    bool nextRow(const Step& step, Cursor& cursor);
    bool nextInteger(const Step& step, Cursor& cursor);
    void probe(const Step& step, Cursor& cursor);
    bool lookUp(const Step& step, Cursor& cursor);
    bool checkAbsent(const Step& step, Cursor& cursor);
    [[nodiscard]] bool holds(const Comparison& comparison) const;
    [[nodiscard]] IntegerRange integersOf(const Range& range) const;
    [[nodiscard]] bool holds(const Range& range) const;
    bool unify(const Step& step);
    bool destructure(const Term& pattern, Symbol value, const Step& step);

    Plan plan_;
    RuleScope& scope_;
    const Evaluator& evaluator_;
    Frame& frame_;
    std::vector<Cursor> cursors_;
    std::vector<Symbol> key_;
    StepSet marked_;
    bool started_ = false;
};

} // namespace dlpa::grounder
