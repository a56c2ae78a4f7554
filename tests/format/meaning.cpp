#include "tests/format/meaning.hpp"

#include <algorithm>
#include <map>
#include <numeric>

namespace dlpa::test {
namespace {

/// A bit for each atom.
using Atoms = std::uint32_t;

Atoms only(AtomId atom) {
    return Atoms{1} << atom.index();
}

/// The pair (J, I) of the specification, with the aggregate atoms that hold in it.
class Interpretation {
public:
    /// `model` is (I, I), or null if that is what this is.
    Interpretation(const GroundProgram& program, Atoms atoms, const Interpretation* model = nullptr)
        : program_{program}, symbols_{program.symbols()}, model_{model}, true_{atoms | only(alwaysTrue.id())} {
        for (const AtomId atom : program.atoms()) {
            const Aggregate* aggregate = program.aggregate(atom);
            if (aggregate != nullptr && holds(*aggregate) && (model == nullptr || model->has(atom))) {
                true_ |= only(atom);
            }
        }
    }

    [[nodiscard]] bool has(AtomId atom) const { return (true_ & only(atom)) != 0; }

    [[nodiscard]] bool holds(std::span<const GroundLiteral> body) const {
        return std::ranges::all_of(body, [&](GroundLiteral literal) {
            return literal.negative() ? !model().has(literal.id()) : has(literal.id());
        });
    }

    [[nodiscard]] bool satisfiesProgram() const {
        for (std::uint32_t index = 0; index < program_.ruleCount(); ++index) {
            if (const GroundRule rule = program_.rule(index); holds(rule.body) && !satisfiesHead(rule)) {
                return false;
            }
        }
        return true;
    }

private:
    [[nodiscard]] const Interpretation& model() const { return model_ == nullptr ? *this : *model_; }

    [[nodiscard]] bool satisfiesHead(const GroundRule& rule) const {
        if (rule.kind == HeadKind::Choice) {
            return std::ranges::all_of(rule.head, [&](AtomId atom) { return has(atom) || !model().has(atom); });
        }
        return std::ranges::any_of(rule.head, [&](AtomId atom) { return has(atom); });
    }

    [[nodiscard]] bool holds(const Aggregate& aggregate) const {
        std::vector<Symbol> terms;
        std::vector<Integer> integers;
        for (const Element& element : program_.set(aggregate.set)) {
            if (holds({&element.literal, 1})) {
                terms.push_back(element.term);
                if (symbols_.isInteger(element.term)) {
                    integers.push_back(symbols_.value(element.term));
                }
            }
        }
        std::ranges::sort(terms, [&](Symbol left, Symbol right) { return symbols_.less(left, right); });
        const Integer sum = std::reduce(integers.begin(), integers.end());
        const auto accepts = [&](Symbol value) {
            return (!symbols_.less(value, aggregate.lower) && !symbols_.less(aggregate.upper, value)) !=
                   aggregate.outside;
        };
        switch (aggregate.function) {
        case AggregateFunction::Count: return accepts(Symbol::small(std::ssize(terms)));
        case AggregateFunction::Sum: return accepts(Symbol::small(sum));
        case AggregateFunction::Times:
            return accepts(Symbol::small(std::reduce(integers.begin(), integers.end(), Integer{1}, std::multiplies{})));
        case AggregateFunction::Min: return accepts(terms.empty() ? Symbol::supremum() : terms.front());
        case AggregateFunction::Max: return accepts(terms.empty() ? Symbol::infimum() : terms.back());
        case AggregateFunction::Average: return !integers.empty() && acceptsMean(aggregate, sum, std::ssize(integers));
        case AggregateFunction::Any: break;
        }
        return std::ranges::any_of(terms, accepts);
    }

    /// No guard lies strictly between a fraction and the integers beside it.
    [[nodiscard]] bool acceptsMean(const Aggregate& aggregate, Integer sum, Integer count) const {
        const Symbol below = Symbol::small(static_cast<Integer>(divideDown(sum, count)));
        const Symbol above = Symbol::small(static_cast<Integer>(divideUp(sum, count)));
        return (!symbols_.less(below, aggregate.lower) && !symbols_.less(aggregate.upper, above)) != aggregate.outside;
    }

    const GroundProgram& program_;
    const SymbolTable& symbols_;
    const Interpretation* model_;
    Atoms true_;
};

std::vector<Atoms> properSubsets(Atoms atoms) {
    std::vector<Atoms> subsets;
    for (Atoms subset = atoms; subset != 0;) {
        subsets.push_back(subset = (subset - 1) & atoms);
    }
    return subsets;
}

bool isAnswerSet(const GroundProgram& program, Atoms atoms) {
    const Interpretation model{program, atoms};
    return model.satisfiesProgram() && std::ranges::none_of(properSubsets(atoms), [&](Atoms smaller) {
               return Interpretation{program, smaller, &model}.satisfiesProgram();
           });
}

std::vector<Integer> costsOf(const GroundProgram& program, Atoms atoms) {
    const Interpretation model{program, atoms};
    std::map<Integer, Integer, std::greater<>> byLevel;
    for (std::uint32_t index = 0; index < program.weakConstraintCount(); ++index) {
        const WeakConstraint weak = program.weakConstraint(index);
        byLevel[weak.level] += model.holds(weak.body) ? weak.weight : 0;
    }
    std::vector<Integer> costs;
    std::ranges::transform(byLevel, std::back_inserter(costs), [](const auto& level) { return level.second; });
    return costs;
}

std::vector<std::string> namesOf(const GroundProgram& program, Atoms atoms) {
    std::vector<std::string> names;
    for (const AtomId atom : program.atoms()) {
        if ((atoms & only(atom)) != 0) {
            program.print(atom, names.emplace_back());
        }
    }
    return names;
}

} // namespace

Meaning meaningOf(const GroundProgram& program) {
    Atoms ordinary = 0;
    for (const AtomId atom : program.atoms()) {
        ordinary |= program.aggregate(atom) == nullptr ? only(atom) : 0;
    }
    std::vector<Atoms> candidates = properSubsets(ordinary);
    candidates.push_back(ordinary);
    std::map<std::vector<Integer>, std::vector<std::vector<std::string>>> byCosts;
    for (const Atoms atoms : candidates) {
        if (isAnswerSet(program, atoms)) {
            byCosts[costsOf(program, atoms)].push_back(namesOf(program, atoms));
        }
    }
    if (byCosts.empty()) {
        return {};
    }
    auto& [costs, optimal] = *byCosts.begin();
    std::ranges::sort(optimal);
    return {optimal, costs};
}

} // namespace dlpa::test
