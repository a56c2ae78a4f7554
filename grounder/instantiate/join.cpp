#include "grounder/instantiate/join.hpp"

#include "grounder/instantiate/aggregate_evaluator.hpp"
#include "grounder/plan/planner.hpp"

#include <algorithm>

namespace dlpa::grounder {

Join::Join(Plan plan, RuleScope& scope)
    : plan_{std::move(plan)}, scope_{scope}, evaluator_{scope.context().evaluator}, frame_{scope.frame()},
      cursors_(plan_.steps.size()) {}

bool Join::next() {
    const std::size_t length = plan_.steps.size();
    std::size_t position = 0;
    bool fresh = !std::exchange(started_, true);
    const auto jumpBack = [&](std::size_t from, StepSet causes) {
        marked_.add(causes);
        const std::optional<std::size_t> target = marked_.takeLatestBefore(from);
        position = target.value_or(0);
        return target.has_value();
    };
    if (fresh) {
        marked_ = {};
    } else if (!jumpBack(plan_.relevantEnd, plan_.relevant)) {
        return false;
    }
    while (position < length) {
        fresh = advance(position, fresh);
        if (fresh) {
            ++position;
        } else if (!jumpBack(position, plan_.steps[position].binders)) {
            return false;
        }
    }
    ++scope_.context().statistics.matches;
    return true;
}

void Join::appendUndecided(std::vector<GroundLiteral>& literals) {
    for (const std::uint32_t position : plan_.undecided) {
        const Step& step = plan_.steps[position];
        const GroundLiteral truth =
            step.domain != nullptr ? cursors_[position].truth : scope_.aggregate(*step.literal).groundLiteral();
        if (truth == alwaysTrue) {
            continue;
        }
        const bool needsAtom = step.literal->sign == Sign::DoubleNegative && scope_.context().pass != Pass::Discovery;
        literals.push_back(needsAtom ? scope_.context().conditions.negation(
                                           scope_.rule(), scope_.context().conditions.negation(scope_.rule(), truth))
                                     : truth);
    }
}

bool Join::advance(std::size_t position, bool fresh) {
    const Step& step = plan_.steps[position];
    try {
        return fresh ? first(step, cursors_[position]) : following(step, cursors_[position]);
    } catch (const InstanceError&) {
        // The order of the steps must not decide whether a program is in error. In `big(X), Y = X * X, small(X,Z)`
        // an overflow counts only for an X that is small.
        if (mayStillMatch(position)) {
            throw;
        }
        for (std::size_t earlier = 0; earlier < position; ++earlier) {
            marked_.add(earlier);
        }
        return false;
    }
}

bool Join::mayStillMatch(std::size_t failed) {
    return Join{independentRemainder(plan_, failed, frame_.size()), scope_}.next();
}

bool Join::first(const Step& step, Cursor& cursor) {
    const Literal& literal = *step.literal;
    switch (step.kind) {
    case StepKind::Scan:
        cursor.row = step.domain->rows(step.generation).first;
        cursor.end = step.domain->rows(step.generation).last;
        return nextRow(step, cursor);
    case StepKind::Probe: probe(step, cursor); return nextRow(step, cursor);
    case StepKind::Lookup: return lookUp(step, cursor);
    case StepKind::Absent: return checkAbsent(step, cursor);
    case StepKind::Compare: return holds(*literal.as<Comparison>()) != literal.inverts();
    case StepKind::Unify: return unify(step);
    case StepKind::Solve: {
        const std::optional<Symbol> target = evaluator_.value(*step.known, frame_);
        cursor.integers = target ? evaluator_.solve(*step.open, step.outputs.front(), *target, frame_) : IntegerRange{};
        return nextInteger(step, cursor);
    }
    case StepKind::InRange: return holds(*literal.as<Range>()) != literal.inverts();
    case StepKind::Enumerate: cursor.integers = integersOf(*literal.as<Range>()); return nextInteger(step, cursor);
    case StepKind::Aggregate: return scope_.aggregate(literal).test();
    case StepKind::Assign: break;
    }
    return scope_.aggregate(literal).assignFirst();
}

bool Join::following(const Step& step, Cursor& cursor) {
    switch (step.kind) {
    case StepKind::Scan:
    case StepKind::Probe: return nextRow(step, cursor);
    case StepKind::Solve:
    case StepKind::Enumerate: return nextInteger(step, cursor);
    case StepKind::Assign: return scope_.aggregate(*step.literal).assignNext();
    default: return false;
    }
}

std::span<const Symbol> Join::keyOf(const Step& step) {
    key_.clear();
    for (const Operand& operand : step.key) {
        key_.push_back(operand.in(frame_));
    }
    return key_;
}

void Join::probe(const Step& step, Cursor& cursor) {
    const Domain& domain = *step.domain;
    step.index->cover(domain.atoms(), domain.rows(Generation::All).last);
    std::span<const Row> rows = step.index->find(keyOf(step));
    if (step.generation != Generation::All) {
        const RowRange wanted = domain.rows(step.generation);
        rows = {std::ranges::lower_bound(rows, wanted.first), std::ranges::lower_bound(rows, wanted.last)};
    }
    cursor.listed = rows.data();
    cursor.row = 0;
    cursor.end = size32(rows);
}

bool Join::nextRow(const Step& step, Cursor& cursor) {
    while (cursor.row < cursor.end) {
        const Row row = cursor.listed != nullptr ? cursor.listed[cursor.row] : cursor.row;
        ++cursor.row;
        const std::span<const Symbol> arguments = step.domain->atoms()[row];
        for (const auto [column, slot] : step.reads) {
            frame_[slot] = arguments[column];
        }
        cursor.truth = step.domain->truth(row);
        const auto agrees = [&](ColumnSlot repeat) { return frame_[repeat.slot] == arguments[repeat.column]; };
        if (cursor.truth != neverTrue && std::ranges::all_of(step.repeats, agrees)) {
            return true;
        }
    }
    return false;
}

bool Join::lookUp(const Step& step, Cursor& cursor) {
    const std::optional<Row> row = step.domain->atoms().find(keyOf(step));
    const RowRange wanted = step.domain->rows(step.generation);
    cursor.truth = row && wanted.first <= *row && *row < wanted.last ? step.domain->truth(*row) : neverTrue;
    return cursor.truth != neverTrue;
}

bool Join::checkAbsent(const Step& step, Cursor& cursor) {
    const std::span<const Symbol> arguments = keyOf(step);
    if (const std::optional<Row> row = step.domain->atoms().find(arguments)) {
        cursor.truth = step.domain->truth(*row);
    } else if (step.domain->complete()) {
        cursor.truth = neverTrue;
    } else {
        cursor.truth = scope_.context().derivations.await(step.literal->as<Atom>()->predicate, arguments);
    }
    cursor.truth = cursor.truth.negatedIf(step.literal->inverts());
    return cursor.truth != neverTrue;
}

bool Join::holds(const Comparison& comparison) const {
    const std::optional<Symbol> left = evaluator_.value(comparison.left, frame_);
    const std::optional<Symbol> right = evaluator_.value(comparison.right, frame_);
    return left && right && satisfies(evaluator_.symbols().compare(*left, *right), comparison.comparator);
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

bool Join::unify(const Step& step) {
    const std::optional<Symbol> value = evaluator_.value(*step.known, frame_);
    if (!value || !destructure(*step.open, *value, step)) {
        return false;
    }
    // Building the pattern again checks its bound parts and its repeated variables.
    return step.open->isVariable() || evaluator_.value(*step.open, frame_) == value;
}

bool Join::destructure(const Term& pattern, Symbol value, const Step& step) {
    if (pattern.isVariable() && std::ranges::find(step.outputs, pattern.slot) != step.outputs.end()) {
        frame_[pattern.slot] = value;
    } else if (pattern.isOperation(Operator::Negate)) {
        const std::optional<Symbol> inner = evaluator_.negation(value, pattern);
        return inner && destructure(pattern.operands.front(), *inner, step);
    } else if (pattern.kind == TermKind::Function) {
        const SymbolTable& symbols = evaluator_.symbols();
        if (!symbols.hasSignature(value) || symbols.name(value) != pattern.symbol ||
            symbols.arguments(value).size() != pattern.operands.size()) {
            return false;
        }
        for (std::size_t index = 0; index < pattern.operands.size(); ++index) {
            if (!destructure(pattern.operands[index], symbols.arguments(value)[index], step)) {
                return false;
            }
        }
    }
    return true;
}

} // namespace dlpa::grounder
