#include "solver/simplify/elimination.hpp"

#include "solver/simplify/formula.hpp"

namespace dlpa::solver {
namespace {

class Elimination {
public:
    Elimination(Propagation& propagation, const NeededLiterals& needed, ReconstructionStack& reconstruction)
        : tuning_{propagation.tuning()}, formula_{propagation}, trail_{propagation.trail()}, needed_{needed},
          reconstruction_{reconstruction}, marks_(std::size_t{trail_.variableCount()} * 2),
          isEliminated_(trail_.variableCount(), false) {}

    void run(ModelCount count, std::uint64_t effort) {
        const auto goesOn = [&] { return formula_.ticks() < effort && !formula_.inconsistent(); };
        formula_.subsume(effort / 4);
        for (std::vector<Variable> touched; goesOn() && !(touched = cheapestFirst()).empty();) {
            for (auto next = touched.begin(); count == ModelCount::Irrelevant && next != touched.end() && goesOn();
                 ++next) {
                removeBlocked(Literal{*next});
                removeBlocked(~Literal{*next});
            }
            for (auto next = touched.begin(); next != touched.end() && goesOn(); ++next) {
                tryToEliminate(Literal{*next});
                formula_.subsume(effort);
            }
        }
        formula_.restore(eliminated_);
    }

private:
    using Clause = Formula::Clause;

    [[nodiscard]] std::uint64_t pairs(Literal literal) const {
        return std::uint64_t{formula_.count(literal)} * formula_.count(~literal);
    }

    std::vector<Variable> cheapestFirst() {
        std::vector<Variable> touched = formula_.takeTouched();
        formula_.charge(trail_.variableCount() / 16 + touched.size());
        std::erase_if(touched, [&](Variable variable) {
            const Literal literal{variable};
            return isEliminated_[variable] || (needed_.contains(literal) && needed_.contains(~literal));
        });
        std::ranges::stable_sort(touched, {}, [&](Variable variable) { return pairs(Literal{variable}); });
        return touched;
    }

    void mark(Clause clause, std::uint8_t value) {
        for (const Literal literal : formula_.literals(clause)) {
            marks_[literal] = value;
        }
    }

    /// Whether resolving it on `pivot`, which it has, with the marked clause gives a tautology.
    bool clashes(Clause clause, Literal pivot) {
        formula_.charge(1 + formula_.literals(clause).size() / 8);
        return std::ranges::any_of(formula_.literals(clause),
                                   [&](Literal literal) { return marks_[~literal] != 0 && literal != pivot; });
    }

    void removeBlocked(Literal literal) {
        if (needed_.contains(~literal) || pairs(literal) > tuning_.mostResolutions * 10) {
            return;
        }
        const std::span<const Clause> opposite = formula_.occurrences(~literal);
        for (const Clause clause : formula_.occurrences(literal)) {
            mark(clause, 1);
            const bool blocked = std::ranges::all_of(opposite, [&](Clause other) { return clashes(other, ~literal); });
            mark(clause, 0);
            if (blocked) {
                reconstruction_.add(literal, formula_.literals(clause));
                formula_.remove(clause);
            }
        }
    }

    /// Looks for the clauses that say `output <-> a & b & ...`. They move to the front of `with` and `without`, the
    /// clauses that have the output and its negation. Returns how many of the latter they are, or 0.
    std::size_t findGate(Literal output, std::vector<Clause>& with, std::vector<Clause>& without) {
        const auto partner = [&](Clause clause) {
            const std::span<const Literal> pair = formula_.literals(clause);
            return pair.size() == 2 ? pair[pair[0] == ~output ? 1 : 0] : trueLiteral;
        };
        std::ranges::for_each(without, [&](Clause clause) { marks_[partner(clause)] = 1; });
        const auto closing = std::ranges::find_if(with, [&](Clause clause) {
            return std::ranges::all_of(formula_.literals(clause),
                                       [&](Literal literal) { return literal == output || marks_[~literal] != 0; });
        });
        std::ranges::for_each(without, [&](Clause clause) { marks_[partner(clause)] = 0; });
        if (closing == with.end()) {
            return 0;
        }
        std::iter_swap(with.begin(), closing);
        mark(with.front(), 1);
        const auto end = std::partition(without.begin(), without.end(),
                                        [&](Clause clause) { return marks_[~partner(clause)] != 0; });
        mark(with.front(), 0);
        return end - without.begin();
    }

    /// False if there are too many, or one is too long. With a gate, only gate and other clauses need to be resolved.
    bool findResolvents(Literal pivot, std::size_t gateInputs) {
        resolvents_.clear();
        const std::size_t allowed = with_.size() + without_.size();
        bool fits = true;
        for (std::size_t index = 0; index < with_.size() && fits; ++index) {
            std::span<const Clause> partners = without_;
            if (gateInputs > 0) {
                partners = index == 0 ? partners.subspan(gateInputs) : partners.first(gateInputs);
            }
            mark(with_[index], 1);
            fits = std::ranges::all_of(partners, [&](Clause other) {
                return clashes(other, ~pivot) ||
                       (addResolvent(with_[index], other, pivot) <= tuning_.longestResolvent &&
                        resolvents_.size() <= allowed);
            });
            mark(with_[index], 0);
        }
        return fits;
    }

    /// Returns its size.
    std::size_t addResolvent(Clause marked, Clause other, Literal pivot) {
        resolvent_.clear();
        std::ranges::remove_copy(formula_.literals(marked), std::back_inserter(resolvent_), pivot);
        std::ranges::copy_if(formula_.literals(other), std::back_inserter(resolvent_),
                             [&](Literal literal) { return literal != ~pivot && marks_[literal] == 0; });
        assert(std::ranges::count(resolvent_, pivot.id(), &Literal::id) == 0);
        resolvents_.add(resolvent_);
        formula_.charge(1 + resolvent_.size() / 8);
        return resolvent_.size();
    }

    void tryToEliminate(Literal pivot) {
        if (needed_.contains(pivot) || needed_.contains(~pivot) || !trail_.isOpen(pivot) ||
            pairs(pivot) > tuning_.mostResolutions) {
            return;
        }
        const auto gather = [&](Literal literal, std::vector<Clause>& clauses) {
            const std::span<const Clause> found = formula_.occurrences(literal);
            clauses.assign(found.begin(), found.end());
        };
        gather(pivot, with_);
        gather(~pivot, without_);
        std::size_t gateInputs = findGate(pivot, with_, without_);
        if (gateInputs == 0) {
            pivot = ~pivot;
            std::swap(with_, without_);
            gateInputs = findGate(pivot, with_, without_);
        }
        if (findResolvents(pivot, gateInputs)) {
            replaceByResolvents(pivot);
        }
    }

    void replaceByResolvents(Literal pivot) {
        assert(!isEliminated_[pivot.id()] && !needed_.contains(pivot) && !needed_.contains(~pivot));
        // Repairs run backwards: the pivot starts false, and turns true if one of its clauses needs that.
        for (const Clause clause : with_) {
            reconstruction_.add(pivot, formula_.literals(clause));
            formula_.remove(clause);
        }
        for (const Clause clause : without_) {
            if (reconstruction_.isRestorable()) {
                reconstruction_.add(~pivot, formula_.literals(clause));
            }
            formula_.remove(clause);
        }
        assert(formula_.count(pivot) == 0 && formula_.count(~pivot) == 0);
        reconstruction_.add(~pivot, {});
        isEliminated_[pivot.id()] = true;
        eliminated_.push_back(pivot.id());
        for (std::uint32_t index = 0; index < resolvents_.size(); ++index) {
            formula_.add(resolvents_[index]);
        }
    }

    const Tuning& tuning_;
    Formula formula_;
    const Trail& trail_;
    const NeededLiterals& needed_;
    ReconstructionStack& reconstruction_;
    IdVector<Literal, std::uint8_t> marks_;
    IdVector<Variable, bool> isEliminated_;
    std::vector<Variable> eliminated_;
    std::vector<Clause> with_;
    std::vector<Clause> without_;
    Lists<Literal> resolvents_;
    std::vector<Literal> resolvent_;
};

} // namespace

void eliminate(Propagation& propagation, const NeededLiterals& needed, ModelCount count, std::uint64_t effort,
               ReconstructionStack& reconstruction) {
    if (propagation.propagate()) {
        Elimination{propagation, needed, reconstruction}.run(count, effort);
    }
}

} // namespace dlpa::solver
