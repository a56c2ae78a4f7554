// Runs a plan as nested loops with backjumping (Perri et al., AMAI 2007), leaving each match in the scope's frame.
//
// A step without matches marks the steps that bound its inputs, and the search resumes at the latest marked one: no
// step in between could have changed that failure. After a match it marks the binders of the relevant variables
// instead, which skips the matches that would only repeat the same instance.
#pragma once

#include "grounder/instantiate/context.hpp"
#include "grounder/plan/plan.hpp"

namespace dlpa::grounder {

/// Matches of a join, cut down to what its rule needs.
struct Matches {
    std::size_t count = 0;
    std::vector<Symbol> terms;           ///< equally many for each match
    std::vector<GroundLiteral> literals; ///< likewise; alwaysTrue where grounding has decided one

    void clear() {
        count = 0;
        terms.clear();
        literals.clear();
    }
};

class Join {
public:
    /// Thrown by a worker's join where it would have to make a symbol, warn or fail.
    struct NeedsMainThread {};

    Join(Plan plan, RuleScope& scope);
    /// A copy for another thread, which only reads what the rules share. `scope` is that thread's own.
    [[nodiscard]] Join forWorker(RuleScope& scope) const;

    [[nodiscard]] const Plan& plan() const { return plan_; }

    /// Also brings the indexes up to date.
    void restart();
    /// Goes over only these rows of the first step, which is a scan.
    void restart(RowRange firstRows);

    /// Throws InstanceError.
    bool next();
    /// Appends what the solver has to decide of the current match.
    void appendUndecided(std::vector<GroundLiteral>& literals);
    /// Appends matches until there are `limit`. Returns whether more may follow.
    bool collect(std::span<const Operand> terms, std::size_t limit, Matches& matches);

private:
    struct Cursor {
        // The rows that are left: in an index from `listed` on, or else numbered from `row` on.
        const Row* listed = nullptr;
        Row row = 0;
        Row end = 0;
        IntegerRange integers;
        GroundLiteral truth;
        std::optional<Relation> seen;
        Intersection common;
    };

    bool search();
    void heedStop() const;
    bool errorCounts();
    bool jumpBack(const StepSet& causes);
    bool first(const Step& step, Cursor& cursor);
    bool firstOfRare(const Step& step, Cursor& cursor);
    bool following(const Step& step, Cursor& cursor);
    GroundLiteral undecidedAt(std::size_t position);

    void buildOrderedIndex(Step& step);
    std::span<const Symbol> keyOf(std::span<const Operand> key);
    void open(const Step& step, Cursor& cursor);
    std::span<const Row> rowsWithinLimits(const Step& step);
    bool nextRow(const Step& step, Cursor& cursor);
    void intersect(const Step& step, Cursor& cursor);
    bool nextCommonValue(const Step& step, Cursor& cursor);
    bool lookUp(const Step& step, Cursor& cursor);
    bool checkAbsent(const Step& step, Cursor& cursor);
    bool isFirstVisit(const Step& step, Cursor& cursor);

    [[nodiscard]] std::optional<Symbol> valueOf(const Term& term) const;
    [[nodiscard]] bool holds(const Comparison& comparison) const;
    [[nodiscard]] bool fails(const Literal& literal) const;
    [[nodiscard]] IntegerRange integersOf(const Range& range) const;
    [[nodiscard]] IntegerRange candidatesOf(const Step& step) const;
    [[nodiscard]] bool holds(const Range& range) const;
    bool nextInteger(const Step& step, Cursor& cursor);
    bool unify(const Term& pattern, Symbol value, const Step& step);

    Plan plan_;
    RuleScope& scope_;
    const Evaluator& evaluator_;
    Frame& frame_;
    std::vector<Cursor> cursors_;
    std::vector<Symbol> key_;
    std::vector<Slot> unified_; ///< bound so far by the current equation
    std::optional<RowRange> firstRows_;
    StepSet marked_; ///< all before the current step
    std::size_t position_ = 0;
    std::uint16_t failures_ = 0; ///< whenever it wraps round, the join looks whether it should stop
    bool started_ = false;
    bool isWorker_ = false;
};

} // namespace dlpa::grounder
