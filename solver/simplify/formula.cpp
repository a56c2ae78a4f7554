#include "solver/simplify/formula.hpp"

namespace dlpa::solver {
namespace {

std::uint64_t signatureOf(std::span<const Literal> literals) {
    std::uint64_t signature = 0;
    for (const Literal literal : literals) {
        signature |= std::uint64_t{1} << (literal.id().index() % 64);
    }
    return signature;
}

} // namespace

Formula::Formula(Propagation& propagation)
    : propagation_{propagation}, trail_{propagation.trail()}, head_{trail_.size()},
      counts_(std::size_t{trail_.variableCount()} * 2), touched_(trail_.variableCount(), 1), marks_(counts_.size()) {
    assert(trail_.level() == 0);
    occurrences_.resize(counts_.size());
    Clauses& clauses = propagation.clauses();
    literals_.reserve(clauses.size() * 2);
    std::vector<Literal> implied;
    for (std::uint32_t index = 0; index < counts_.size(); ++index) {
        const Literal cause = Literal::fromIndex(index);
        implied.clear();
        std::ranges::copy_if(clauses.implications(cause), std::back_inserter(implied),
                             [&](Literal other) { return cause < other; });
        sortAndDeduplicate(implied);
        for (const Literal other : implied) {
            store(std::array{~cause, other});
        }
    }
    unchecked_.clear(); // binary clauses are by far the most, and seldom subsume anything
    clauses.forEach([&](ClauseId clause) {
        if (clauses.status(clause).learnt()) {
            learnt_.add(clauses.literals(clause));
            learntStatuses_.push_back(clauses.status(clause));
        } else {
            store(clauses.literals(clause));
        }
    });
    clauses.clear(trail_);
    propagateUnits();
}

void Formula::restore(std::span<const Variable> eliminated) {
    occurrences_ = {};
    for (const Clause clause : IdRange<Clause>{entries_.size()}) {
        if (entries_[clause].size > 0) {
            propagation_.addClause(literals(clause));
        }
    }
    IdVector<Variable, bool> isGone(trail_.variableCount(), false);
    for (const Variable variable : eliminated) {
        isGone[variable] = true;
    }
    for (std::uint32_t index = 0; index < learnt_.size(); ++index) {
        if (std::ranges::none_of(learnt_[index], [&](Literal literal) { return isGone[literal.id()]; })) {
            propagation_.addClause(learnt_[index], learntStatuses_[index].glue, learntStatuses_[index].stage);
        }
    }
    for (const Variable variable : eliminated) {
        propagation_.markEliminated(variable);
    }
}

void Formula::add(std::span<const Literal> literals) {
    store(literals);
    propagateUnits();
}

void Formula::store(std::span<const Literal> literals) {
    if (!trail_.copyUnlessSatisfied(literals, clause_)) {
        return;
    }
    if (clause_.size() <= 1) {
        propagation_.addClause(clause_);
        return;
    }
    const Clause clause = entries_.add({size32(literals_), size32(clause_), signatureOf(clause_)});
    for (const Literal literal : clause_) {
        literals_.push_back(literal);
        occurrences_.push(literal, clause);
        ++counts_[literal];
    }
    unchecked_.push_back(clause);
}

void Formula::remove(Clause clause) {
    for (const Literal literal : literals(clause)) {
        assert(counts_[literal] > 0);
        --counts_[literal];
        touched_[literal.id()] = 1;
    }
    entries_[clause].size = 0;
}

/// The caller takes the clause out of the literal's occurrences.
void Formula::shorten(Clause clause, Literal literal) {
    Entry& entry = entries_[clause];
    const std::span<Literal> all = std::span{literals_}.subspan(entry.first, entry.size);
    for (const Literal member : all) {
        touched_[member.id()] = 1;
    }
    assert(entry.size >= 2 && std::ranges::count(all, literal) == 1);
    std::iter_swap(std::ranges::find(all, literal), all.end() - 1);
    --entry.size;
    --counts_[literal];
    entry.signature = signatureOf(literals(clause));
    if (entry.size == 1) {
        propagation_.addClause(literals(clause));
        remove(clause);
    } else {
        unchecked_.push_back(clause);
    }
}

void Formula::propagateUnits() {
    while (head_ < trail_.size() && !inconsistent()) {
        const Literal unit = trail_[head_++];
        std::ranges::for_each(occurrences(unit), [&](Clause clause) { remove(clause); });
        std::ranges::for_each(occurrences(~unit), [&](Clause clause) { shorten(clause, ~unit); });
        occurrences_.truncate(~unit, 0);
    }
}

std::span<const Formula::Clause> Formula::occurrences(Literal literal) {
    ticks_ += 1 + occurrences_.of(literal).size() / 4;
    if (occurrences_.of(literal).size() > counts_[literal]) {
        occurrences_.eraseIf(literal, [&](Clause clause) { return entries_[clause].size == 0; });
    }
    assert(occurrences_.of(literal).size() == counts_[literal]);
    return occurrences_.of(literal);
}

std::vector<Variable> Formula::takeTouched() {
    std::vector<Variable> touched;
    for (const Variable variable : IdRange<Variable>{touched_.size()}) {
        if (std::exchange(touched_[variable], 0) != 0 && trail_.isOpen(Literal{variable})) {
            touched.push_back(variable);
        }
    }
    return touched;
}

void Formula::subsume(std::uint64_t limit) {
    while (!unchecked_.empty() && ticks_ < limit && !inconsistent()) {
        const Clause clause = unchecked_.back();
        unchecked_.pop_back();
        if (entries_[clause].size > 0) {
            subsumeWith(clause);
            propagateUnits();
        }
    }
    unchecked_.clear();
}

void Formula::subsumeWith(Clause clause) {
    const auto frequency = [&](Literal literal) { return counts_[literal] + counts_[~literal]; };
    const Literal rarest = std::ranges::min(literals(clause), {}, frequency);
    if (frequency(rarest) > propagation_.tuning().mostSubsumptionCandidates) {
        return;
    }
    const Entry entry = entries_[clause];
    candidates_.clear();
    for (const Literal sign : {rarest, ~rarest}) {
        ticks_ += occurrences_.of(sign).size();
        std::ranges::copy_if(occurrences_.of(sign), std::back_inserter(candidates_), [&](Clause other) {
            return (entry.signature & ~entries_[other].signature) == 0 && entries_[other].size >= entry.size &&
                   other != clause;
        });
    }
    std::ranges::for_each(literals(clause), [&](Literal literal) { marks_[literal] = 1; });
    for (const Clause other : candidates_) {
        compare(clause, other);
    }
    std::ranges::for_each(literals(clause), [&](Literal literal) { marks_[literal] = 0; });
}

/// `a | b` removes `a | b | c`, and shortens `-a | b | c` to `b | c`.
void Formula::compare(Clause marked, Clause other) {
    std::uint32_t shared = 0;
    std::optional<Literal> opposed;
    ticks_ += 1 + entries_[other].size / 8;
    for (const Literal literal : literals(other)) {
        shared += marks_[literal];
        opposed = marks_[~literal] != 0 ? literal : opposed;
    }
    if (shared == entries_[marked].size) {
        remove(other);
    } else if (opposed && shared + 1 == entries_[marked].size) {
        ticks_ += counts_[*opposed] / 8;
        occurrences_.eraseIf(*opposed, [&](Clause listed) { return listed == other; });
        shorten(other, *opposed);
    }
}

} // namespace dlpa::solver
