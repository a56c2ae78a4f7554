#include "grounder/instantiate/join.hpp"

#include "grounder/analyse/shaving.hpp"
#include "grounder/instantiate/aggregate_evaluator.hpp"
#include "grounder/plan/narrowing.hpp"
#include "grounder/plan/planner.hpp"

#include <algorithm>

namespace dlpa::grounder {

Join::Join(Plan plan, RuleScope& scope)
    : plan_{std::move(plan)}, scope_{scope}, evaluator_{scope.context().evaluator}, frame_{scope.frame()},
      cursors_(plan_.steps.size()) {
    for (Step& step : plan_.steps) {
        key_.resize(std::max(key_.size(), step.kind == StepKind::Distinct ? step.inputs.size() : step.key.size()));
        for (const Side& side : step.sides) {
            key_.resize(std::max(key_.size(), side.key.size()));
        }
    }
}

Join Join::forWorker(RuleScope& scope) const {
    Join copy{plan_, scope};
    copy.isWorker_ = true;
    return copy;
}

void Join::restart() {
    for (std::size_t position = 0; position < plan_.steps.size(); ++position) {
        Step& step = plan_.steps[position];
        if (step.measure != nullptr && !step.ordered) {
            buildOrderedIndex(step);
        }
        if (step.index != nullptr && !step.ordered) {
            step.index->cover(step.domain->atoms(), step.domain->rows(Generation::All).last, evaluator_.symbols());
        }
        for (const Side& side : step.sides) {
            side.index->cover(*side.domain);
        }
        cursors_[position].seen.reset();
    }
    firstRows_.reset();
    started_ = false;
}

void Join::restart(RowRange firstRows) {
    assert(plan_.steps.front().kind == StepKind::Scan && firstRows.first <= firstRows.last);
    firstRows_ = firstRows;
    started_ = false;
}

/// Gives up on the measure unless it is a plain number for every row.
void Join::buildOrderedIndex(Step& step) {
    assert(step.domain->complete() && !isWorker_);
    const Relation& atoms = step.domain->atoms();
    std::vector<Integer> measures;
    for (Row row = 0; row < atoms.size(); ++row) {
        for (const auto [column, slot] : step.reads) {
            frame_[slot] = atoms[row][column];
        }
        const std::optional<Integer> measure = evaluator_.smallInteger(*step.measure, frame_);
        if (!measure) {
            step.measure = nullptr;
            return;
        }
        measures.push_back(*measure);
    }
    const std::span<const Place> places = step.index != nullptr ? step.index->places() : std::span<const Place>{};
    step.ordered = std::make_shared<OrderedIndex>(atoms, places, measures, evaluator_.symbols());
}

inline bool Join::jumpBack(const StepSet& causes) {
    marked_.add(causes);
    const std::optional<std::size_t> target = marked_.takeLatest();
    assert(!target || *target < position_);
    position_ = target.value_or(0);
    return target.has_value();
}

/// The order of the steps must not decide whether a program is in error.
/// In `big(X), Y = X * X, small(X,Z)` an overflow counts only for an X that is small.
bool Join::errorCounts() {
    // A link of a chain lacks the rest of its body. The whole rule meets the same arithmetic when it is written.
    const std::vector<Atom>& head = scope_.rule().head;
    const StepKind kind = plan_.steps[position_].kind;
    if (!head.empty() && scope_.context().derivations.isScratch(head.front().predicate) &&
        kind != StepKind::Aggregate && kind != StepKind::Assign) {
        return false;
    }
    return Join{independentRemainder(plan_, position_, frame_.size()), scope_}.next();
}

void Join::heedStop() const {
    if (isWorker_ && scope_.context().stop.stop_requested()) {
        throw NeedsMainThread{};
    }
    scope_.context().heedStop();
}

inline bool Join::search() {
    bool fresh = !std::exchange(started_, true);
    if (fresh) {
        marked_.clear();
        position_ = 0;
    } else if (!jumpBack(plan_.relevant)) {
        return false;
    }
    for (const std::size_t length = plan_.steps.size(); position_ < length;) {
        const Step& step = plan_.steps[position_];
        try {
            fresh = fresh ? first(step, cursors_[position_]) : following(step, cursors_[position_]);
        } catch (const InstanceError&) {
            if (errorCounts()) {
                throw;
            }
            marked_.addAllBefore(position_);
            fresh = false;
        }
        if (fresh) {
            ++position_;
        } else if (!jumpBack(step.binders)) {
            return false;
        } else if (++failures_ == 0) [[unlikely]] {
            heedStop();
        }
    }
    return true;
}

bool Join::next() {
    scope_.context().heedStop();
    const bool found = search();
    scope_.context().statistics.matches += found ? 1 : 0;
    return found;
}

bool Join::collect(std::span<const Operand> terms, std::size_t limit, Matches& matches) {
    for (; matches.count < limit; ++matches.count) {
        if (!search()) {
            return false;
        }
        for (const Operand& term : terms) {
            matches.terms.push_back(term.in(frame_));
        }
        for (const std::uint32_t position : plan_.undecided) {
            matches.literals.push_back(undecidedAt(position));
        }
    }
    return true;
}

inline GroundLiteral Join::undecidedAt(std::size_t position) {
    const Step& step = plan_.steps[position];
    const GroundLiteral truth =
        step.domain != nullptr ? cursors_[position].truth : scope_.aggregate(*step.literal).groundLiteral();
    if (step.literal->sign != Sign::DoubleNegative || truth == alwaysTrue || scope_.context().pass == Pass::Discovery) {
        return truth;
    }
    Conditions& conditions = scope_.context().conditions;
    return conditions.negation(scope_.rule(), conditions.negation(scope_.rule(), truth));
}

void Join::appendUndecided(std::vector<GroundLiteral>& literals) {
    assert(position_ == plan_.steps.size());
    for (const std::uint32_t position : plan_.undecided) {
        if (const GroundLiteral truth = undecidedAt(position); truth != alwaysTrue) {
            literals.push_back(truth);
        }
    }
}

inline bool Join::first(const Step& step, Cursor& cursor) {
    switch (step.kind) {
    case StepKind::Scan:
    case StepKind::Probe: open(step, cursor); return nextRow(step, cursor);
    case StepKind::Lookup: return lookUp(step, cursor);
    case StepKind::Absent: return checkAbsent(step, cursor);
    case StepKind::Compare:
        return step.literal->inverts() ? fails(*step.literal) : holds(*step.literal->as<Comparison>());
    default: return firstOfRare(step, cursor);
    }
}

bool Join::firstOfRare(const Step& step, Cursor& cursor) {
    switch (step.kind) {
    case StepKind::Intersect: intersect(step, cursor); return nextCommonValue(step, cursor);
    case StepKind::Distinct: return isFirstVisit(step, cursor);
    case StepKind::Unify: {
        const std::optional<Symbol> value = valueOf(*step.known);
        unified_.clear();
        return value && unify(*step.open, *value, step);
    }
    case StepKind::Solve: {
        const std::optional<Symbol> target = valueOf(*step.known);
        cursor.integers = target ? evaluator_.solve(*step.open, step.outputs.front(), *target, frame_) : IntegerRange{};
        return nextInteger(step, cursor);
    }
    case StepKind::InRange: return holds(*step.literal->as<Range>()) != step.literal->inverts();
    case StepKind::Enumerate: cursor.integers = candidatesOf(step); return nextInteger(step, cursor);
    case StepKind::Aggregate: return scope_.aggregate(*step.literal).test();
    default: return scope_.aggregate(*step.literal).assignFirst();
    }
}

inline bool Join::following(const Step& step, Cursor& cursor) {
    if (step.kind == StepKind::Scan || step.kind == StepKind::Probe) {
        return nextRow(step, cursor);
    }
    if (step.kind == StepKind::Intersect) {
        return nextCommonValue(step, cursor);
    }
    if (step.kind == StepKind::Solve || step.kind == StepKind::Enumerate) {
        return nextInteger(step, cursor);
    }
    return step.kind == StepKind::Assign && scope_.aggregate(*step.literal).assignNext();
}

inline std::span<const Symbol> Join::keyOf(std::span<const Operand> key) {
    assert(key.size() <= key_.size());
    std::ranges::transform(key, key_.begin(), [&](const Operand& operand) { return operand.in(frame_); });
    return {key_.data(), key.size()};
}

bool Join::isFirstVisit(const Step& step, Cursor& cursor) {
    if (!cursor.seen) {
        cursor.seen.emplace(size32(step.inputs));
    }
    std::ranges::transform(step.inputs, key_.begin(), [&](Slot slot) { return frame_[slot]; });
    return cursor.seen->insert({key_.data(), step.inputs.size()}).isNew;
}

std::span<const Row> Join::rowsWithinLimits(const Step& step) {
    IntegerRange range = step.constraints.literals.empty()
                             ? IntegerRange{leastInteger, greatestInteger}
                             : propagateBounds(step.constraints, frame_, evaluator_.symbols()).front();
    for (const auto& [comparator, term] : step.limits) {
        // The comparison still follows, so a limit that is not a plain number can be left to it.
        const std::optional<Integer> limit = evaluator_.smallInteger(*term, frame_);
        const Integer gap = satisfies(std::strong_ordering::equal, comparator) ? 0 : 1;
        if (limit && !satisfies(std::strong_ordering::less, comparator)) {
            range.first = std::max(range.first, *limit + gap);
        }
        if (limit && !satisfies(std::strong_ordering::greater, comparator)) {
            range.last = std::min(range.last, *limit - gap);
        }
    }
    return step.ordered->find(keyOf(step.key), range.first, range.last);
}

inline void Join::open(const Step& step, Cursor& cursor) {
    const RowRange wanted = position_ == 0 && firstRows_ ? *firstRows_ : step.domain->rows(step.generation);
    if (step.kind == StepKind::Scan && !step.ordered) {
        cursor.row = wanted.first;
        cursor.end = wanted.last;
        return;
    }
    std::span<const Row> rows = step.ordered ? rowsWithinLimits(step) : step.index->find(keyOf(step.key));
    if (step.generation != Generation::All) {
        rows = {std::ranges::lower_bound(rows, wanted.first), std::ranges::lower_bound(rows, wanted.last)};
    }
    cursor.listed = rows.data();
    cursor.row = 0;
    cursor.end = size32(rows);
}

inline bool Join::nextRow(const Step& step, Cursor& cursor) {
    while (cursor.row < cursor.end) {
        const Row row = cursor.listed != nullptr ? cursor.listed[cursor.row] : cursor.row;
        ++cursor.row;
        assert(row < step.domain->rows(Generation::All).last);
        const std::span<const Symbol> arguments = step.domain->atoms()[row];
        for (const auto [column, slot] : step.reads) {
            frame_[slot] = arguments[column];
        }
        cursor.truth = step.domain->truth(row);
        const auto agrees = [&](ColumnSlot repeat) { return frame_[repeat.slot] == arguments[repeat.column]; };
        if (cursor.truth != neverTrue && (step.repeats.empty() || std::ranges::all_of(step.repeats, agrees))) {
            return true;
        }
    }
    return false;
}

void Join::intersect(const Step& step, Cursor& cursor) {
    cursor.common.clear();
    for (const Side& side : step.sides) {
        cursor.common.add(side.index->find(keyOf(side.key)));
    }
}

bool Join::nextCommonValue(const Step& step, Cursor& cursor) {
    const std::optional<Symbol> value = cursor.common.next();
    if (value) {
        frame_[step.outputs.front()] = *value;
    }
    return value.has_value();
}

bool Join::lookUp(const Step& step, Cursor& cursor) {
    const std::optional<Row> row = step.domain->atoms().find(keyOf(step.key));
    const RowRange wanted = step.domain->rows(step.generation);
    cursor.truth = row && wanted.first <= *row && *row < wanted.last ? step.domain->truth(*row) : neverTrue;
    return cursor.truth != neverTrue;
}

bool Join::checkAbsent(const Step& step, Cursor& cursor) {
    const std::span<const Symbol> arguments = keyOf(step.key);
    const std::optional<Row> row = step.domain->atoms().find(arguments);
    cursor.truth = row ? step.domain->truth(*row) : neverTrue;
    if (cursor.truth == neverTrue && !step.domain->complete()) {
        assert(!isWorker_);
        cursor.truth = scope_.context().derivations.await(step.literal->as<Atom>()->predicate, arguments);
    }
    cursor.truth = cursor.truth.negatedIf(step.literal->inverts());
    return cursor.truth != neverTrue;
}

inline std::optional<Symbol> Join::valueOf(const Term& term) const {
    if (term.isSimple()) {
        return term.isVariable() ? frame_[term.slot] : term.symbol;
    }
    if (const std::optional<Integer> small = evaluator_.smallInteger(term, frame_)) {
        return Symbol::small(*small);
    }
    if (isWorker_) {
        throw NeedsMainThread{};
    }
    return evaluator_.value(term, frame_);
}

bool Join::holds(const Comparison& comparison) const {
    const std::optional<Symbol> left = valueOf(comparison.left);
    const std::optional<Symbol> right = valueOf(comparison.right);
    return left && right && satisfies(evaluator_.symbols().compare(*left, *right), comparison.comparator);
}

/// Only DLV's dialect and built-ins leave `not` before a comparison, and there it holds if a side is undefined.
bool Join::fails(const Literal& literal) const {
    const Comparison& comparison = *literal.as<Comparison>();
    const std::optional<Symbol> left = valueOf(comparison.left);
    const std::optional<Symbol> right = valueOf(comparison.right);
    if (left && right) {
        return !satisfies(evaluator_.symbols().compare(*left, *right), comparison.comparator);
    }
    if (!comparison.isBuiltIn) {
        scope_.context().warnings.warnOfDialect(literal.location, "not is true before a comparison that is undefined");
    }
    return true;
}

IntegerRange Join::integersOf(const Range& range) const {
    const std::optional<Integer> lower = evaluator_.integer(range.lower, frame_);
    const std::optional<Integer> upper = evaluator_.integer(range.upper, frame_);
    if (!lower || !upper) {
        return {};
    }
    const std::optional<Integer> bound = range.boundedByMaxInt ? evaluator_.domain().greatest : std::nullopt;
    return {*lower, std::min(*upper, bound.value_or(*upper))};
}

IntegerRange Join::candidatesOf(const Step& step) const {
    const IntegerRange all = integersOf(*step.literal->as<Range>());
    if (step.constraints.literals.empty() || WideInteger{all.last} - all.first < widestPlainRange) {
        return all;
    }
    const std::size_t unknown = step.constraints.numberOf(step.outputs.front()).value();
    std::vector<IntegerRange> ranges = propagateBounds(step.constraints, frame_, evaluator_.symbols());
    IntegerRange& own = ranges[unknown];
    own = {std::max(all.first, own.first), std::min(all.last, own.last)};
    return WideInteger{own.last} - own.first < widestPlainRange
               ? own
               : shave(step.constraints, std::move(ranges), unknown, frame_, evaluator_.symbols());
}

bool Join::holds(const Range& range) const {
    const IntegerRange integers = integersOf(range);
    const std::optional<Integer> member = evaluator_.integer(range.member, frame_);
    return member && integers.first <= *member && *member <= integers.last;
}

bool Join::nextInteger(const Step& step, Cursor& cursor) {
    for (IntegerRange& left = cursor.integers; left.first <= left.last;) {
        frame_[step.outputs.front()] = evaluator_.symbols().integer(left.first);
        left = left.first == left.last ? IntegerRange{} : IntegerRange{left.first + 1, left.last};
        if (step.kind == StepKind::Enumerate || holds(*step.literal->as<Comparison>())) {
            return true;
        }
    }
    return false;
}

bool Join::unify(const Term& pattern, Symbol value, const Step& step) {
    if (pattern.isVariable() && std::ranges::count(step.outputs, pattern.slot) > 0 &&
        std::ranges::count(unified_, pattern.slot) == 0) {
        unified_.push_back(pattern.slot);
        frame_[pattern.slot] = value;
        return true;
    }
    if (pattern.isOperation(Operator::Negate)) {
        if (isWorker_) {
            throw NeedsMainThread{};
        }
        const std::optional<Symbol> inner = evaluator_.negation(value, pattern);
        return inner && unify(pattern.operands.front(), *inner, step);
    }
    if (pattern.kind != TermKind::Function) {
        return valueOf(pattern) == value;
    }
    const SymbolTable& symbols = evaluator_.symbols();
    if (!symbols.isApplicationOf(value, pattern.symbol, pattern.operands.size())) {
        return false;
    }
    for (std::size_t index = 0; index < pattern.operands.size(); ++index) {
        if (!unify(pattern.operands[index], symbols.arguments(value)[index], step)) {
            return false;
        }
    }
    return true;
}

} // namespace dlpa::grounder
