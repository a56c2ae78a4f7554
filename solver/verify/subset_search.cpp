#include "solver/verify/subset_search.hpp"

namespace dlpa::solver {
namespace {

class SubsetSearch {
public:
    SubsetSearch(const GroundProgram& program, const Interpretation& model)
        : program_{program}, model_{model}, subset_{model} {
        for (const AtomId atom : program.atoms()) {
            if (model[atom] == Truth::True) {
                subset_[atom] = Truth::Open;
                (program.aggregate(atom) == nullptr ? atoms_ : aggregates_).push_back(atom);
            }
        }
        for (std::uint32_t index = 0; index < program.ruleCount(); ++index) {
            if (const GroundRule rule = program.rule(index); !program.standsInForExternal(rule)) {
                addToReduct(rule);
            }
        }
        for (const auto& [atom, value] : program.externals()) {
            addToReduct({{}, HeadKind::Choice, {&atom, 1}, {}});
        }
        indexReduct();
    }

    std::optional<AtomId> run() {
        bool consistent =
            std::ranges::all_of(std::exchange(unvisited_, {}), [&](std::uint32_t clause) { return visit(clause); });
        for (;;) {
            if (consistent && propagate()) {
                if (const std::optional<AtomId> open = firstWith(Truth::Open)) {
                    guesses_.push_back(assigned_.size());
                    assign(~GroundLiteral{*open});
                    continue;
                }
                if (const std::optional<AtomId> dropped = firstWith(Truth::False)) {
                    return dropped;
                }
            }
            if (guesses_.empty()) {
                return std::nullopt;
            }
            flipLastGuess();
            consistent = true;
        }
    }

private:
    /// A rule whose body holds in the model becomes a clause over the model's atoms.
    void addToReduct(const GroundRule& rule) {
        if (!std::ranges::all_of(rule.body, [&](GroundLiteral literal) { return model_.holds(literal); })) {
            return;
        }
        std::vector<GroundLiteral> clause;
        for (const GroundLiteral literal : rule.body) {
            if (!literal.negative()) {
                clause.push_back(~literal);
            }
        }
        for (const AtomId atom : rule.head) {
            if (model_[atom] == Truth::True) {
                clause.emplace_back(atom);
                if (rule.kind == HeadKind::Choice) {
                    reduct_.add(clause);
                    clause.pop_back();
                }
            }
        }
        if (rule.kind == HeadKind::Disjunction) {
            reduct_.add(clause);
        }
    }

    void indexReduct() {
        std::vector<std::pair<std::uint32_t, std::uint32_t>> entries;
        for (std::uint32_t clause = 0; clause < reduct_.size(); ++clause) {
            unvisited_.push_back(clause);
            std::ranges::for_each(reduct_[clause],
                                  [&](GroundLiteral literal) { entries.emplace_back(literal.index(), clause); });
        }
        occurrences_ = Lists<std::uint32_t>::grouped(program_.atomLimit() * 2, entries);
        std::ranges::stable_sort(atoms_, std::greater{}, [&](AtomId atom) {
            return occurrences_[GroundLiteral{atom}.index()].size() +
                   occurrences_[(~GroundLiteral{atom}).index()].size();
        });
    }

    [[nodiscard]] std::optional<AtomId> firstWith(Truth truth) const {
        const auto found = std::ranges::find(atoms_, truth, [&](AtomId atom) { return subset_[atom]; });
        return found == atoms_.end() ? std::nullopt : std::optional{*found};
    }

    void assign(GroundLiteral literal) {
        subset_[literal.id()] = literal.negative() ? Truth::False : Truth::True;
        assigned_.push_back(literal);
    }

    void flipLastGuess() {
        const GroundLiteral guess = assigned_[guesses_.back()];
        for (; assigned_.size() > guesses_.back(); assigned_.pop_back()) {
            subset_[assigned_.back().id()] = Truth::Open;
        }
        guesses_.pop_back();
        head_ = assigned_.size();
        assign(~guess);
    }

    /// False if the clause is violated. An aggregate gets its value from its elements alone.
    bool visit(std::uint32_t clause) {
        std::optional<GroundLiteral> open;
        for (const GroundLiteral literal : reduct_[clause]) {
            const bool isOpen = subset_[literal.id()] == Truth::Open;
            if (subset_.holds(literal) || (isOpen && open && open != literal)) {
                return true;
            }
            open = isOpen ? literal : open;
        }
        if (open && program_.aggregate(open->id()) == nullptr) {
            assign(*open);
        }
        return open.has_value();
    }

    bool propagate() {
        do {
            while (head_ < assigned_.size()) {
                const GroundLiteral falsified = ~assigned_[head_++];
                if (!std::ranges::all_of(occurrences_[falsified.index()],
                                         [&](std::uint32_t clause) { return visit(clause); })) {
                    return false;
                }
            }
            std::ranges::for_each(aggregates_, [&](AtomId atom) { settle(atom); });
        } while (head_ < assigned_.size());
        return true;
    }

    void settle(AtomId atom) {
        if (subset_[atom] != Truth::Open) {
            return;
        }
        const Aggregate& aggregate = *program_.aggregate(atom);
        Multiset terms;
        for (const auto [literal, term] : program_.set(aggregate.set)) {
            if ((literal.negative() ? model_ : subset_).holds(literal)) {
                terms.certain.push_back(term);
            } else if (!literal.negative() && subset_[literal.id()] == Truth::Open) {
                terms.possible.push_back(term);
            }
        }
        if (const Truth truth = evaluate(aggregate, terms, program_.symbols()); truth != Truth::Open) {
            assign(GroundLiteral{atom, truth == Truth::False});
        }
    }

    const GroundProgram& program_;
    const Interpretation& model_;
    Interpretation subset_;
    std::vector<AtomId> atoms_; ///< the ordinary ones of the model
    std::vector<AtomId> aggregates_;
    Lists<GroundLiteral> reduct_;
    Lists<std::uint32_t> occurrences_; ///< by literal
    std::vector<std::uint32_t> unvisited_;
    std::vector<GroundLiteral> assigned_;
    std::vector<std::size_t> guesses_; ///< their places in assigned_
    std::size_t head_ = 0;
};

} // namespace

std::optional<AtomId> findSuperfluousAtom(const GroundProgram& program, const Interpretation& model) {
    return SubsetSearch{program, model}.run();
}

} // namespace dlpa::solver
