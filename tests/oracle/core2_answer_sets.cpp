// Ferraris's semantics: an answer set is a model that has no proper subset which satisfies its reduct.

#include "tests/oracle/core2_answer_sets.hpp"

#include "tests/oracle/core2_functions.hpp"
#include "tests/oracle/core2_printer.hpp"
#include "tests/oracle/optimum.hpp"

#include <algorithm>
#include <set>
#include <tuple>

namespace dlpa::oracle::core2 {
namespace {

/// Tells whether a subset of a candidate satisfies a formula's reduct by that candidate. The formula must hold in both,
/// and whatever stands under `not` is read in the candidate alone. For the whole candidate that is classical truth.
class Reduct {
public:
    Reduct(AtomSet candidate, AtomSet subset) : candidate_{candidate}, subset_{subset} {}
    explicit Reduct(AtomSet candidate) : Reduct{candidate, candidate} {}

    template <class Formula> [[nodiscard]] bool holds(const std::vector<Formula>& conjunction) const {
        return std::ranges::all_of(conjunction, [this](const Formula& formula) { return this->holds(formula); });
    }

    [[nodiscard]] bool holds(const Literal& literal) const {
        const AtomSet atoms = literal.sign == Sign::Positive ? subset_ : candidate_;
        const auto* atom = std::get_if<AtomIndex>(&literal.atom);
        const bool truth = atom != nullptr ? contains(atoms, *atom) : std::get<bool>(literal.atom);
        return truth != (literal.sign == Sign::Not);
    }

    [[nodiscard]] bool holds(const Conditional& implication) const {
        return whole().holdsLocally(implication) && holdsLocally(implication);
    }

    [[nodiscard]] bool holds(const AggregateLiteral& literal) const {
        if (!whole().holdsLocally(literal.aggregate)) {
            return literal.sign == Sign::Not;
        }
        return literal.sign == Sign::NotNot || (literal.sign == Sign::Positive && holdsLocally(literal.aggregate));
    }

    [[nodiscard]] bool holds(const Body& body) const { return holds(body.literals) && holds(body.aggregates); }

    /// For a proper subset, the candidate must be known to satisfy the rule.
    [[nodiscard]] bool holds(const Rule& rule) const {
        return !holds(rule.body) || std::visit([this](const auto& head) { return this->holdsAsHead(head); }, rule.head);
    }

private:
    [[nodiscard]] Reduct whole() const { return Reduct{candidate_}; }

    [[nodiscard]] bool holdsLocally(const Conditional& implication) const {
        return !holds(implication.condition) || holds(implication.literal);
    }

    [[nodiscard]] bool holdsLocally(const Aggregate& aggregate) const {
        TupleSet tuples;
        for (const Element& element : aggregate.elements) {
            if (holds(element.condition)) {
                tuples.insert(element.tuple);
            }
        }
        return tuples.satisfies(aggregate.function, aggregate.guards);
    }

    /// `a : c` is the disjunct (c -> a) and not not c.
    [[nodiscard]] bool holdsAsHead(const Disjunction& disjunction) const {
        return std::ranges::any_of(disjunction, [this](const Conditional& disjunct) {
            return whole().holds(disjunct.condition) && holds(disjunct);
        });
    }

    /// The guards only constrain the candidate. Each element is a choice: c -> (a or not a).
    [[nodiscard]] bool holdsAsHead(const Aggregate& aggregate) const {
        return whole().holdsLocally(aggregate) &&
               std::ranges::all_of(aggregate.elements, [this](const Element& element) {
                   const Literal& chosen = element.condition.front();
                   return !whole().holds(chosen) || holds(chosen) ||
                          !holds(Condition(element.condition.begin() + 1, element.condition.end()));
               });
    }

    AtomSet candidate_;
    AtomSet subset_;
};

Rule instanceOf(const Assignment& assignment, AtomIndex head, const Term& value) {
    Body body{{}, {{Sign::Positive, assignment.aggregate}}};
    body.aggregates.front().aggregate.guards.push_back({Relation::Equal, value});
    for (const Literal& literal : assignment.condition) {
        body.literals.push_back({literal, {}});
    }
    return {Disjunction{{{Sign::Positive, head}, {}}}, std::move(body)};
}

std::vector<Rule> groundRules(const Program& program) {
    std::vector<Rule> rules = program.rules;
    for (const Assignment& assignment : program.assignments) {
        for (AtomIndex index = 0; index < program.atoms.size(); ++index) {
            if (const Atom& atom = program.atoms[index]; atom.name == assignment.name) {
                rules.push_back(instanceOf(assignment, index, atom.argument.value()));
            }
        }
    }
    return rules;
}

bool isAnswerSet(AtomSet candidate, const std::vector<Rule>& rules) {
    if (!Reduct{candidate}.holds(rules)) {
        return false;
    }
    for (AtomSet subset = candidate; subset != 0;) {
        subset = (subset - 1) & candidate;
        if (Reduct{candidate, subset}.holds(rules)) {
            return false;
        }
    }
    return true;
}

Cost costOf(AtomSet answerSet, const Program& program) {
    Cost cost;
    std::set<std::tuple<Term, Integer, Tuple>> paid;
    for (const auto& [penalty, body] : program.weakConstraints) {
        const bool due = isNumber(penalty.weight) && Reduct{answerSet}.holds(body);
        if (due && paid.emplace(penalty.weight, penalty.level, penalty.terms).second) {
            cost[penalty.level] += penalty.weight.second;
        }
    }
    return cost;
}

bool isShown(const Atom& atom, const Program& program) {
    return !program.shownSignatures || std::ranges::any_of(*program.shownSignatures, [&](const Atom& shown) {
        return shown.name == atom.name && shown.argument.has_value() == atom.argument.has_value();
    });
}

std::vector<std::string> shownPartOf(AtomSet answerSet, const Program& program) {
    std::set<std::string> shown;
    for (AtomIndex index = 0; index < program.atoms.size(); ++index) {
        if (contains(answerSet, index) && isShown(program.atoms[index], program)) {
            shown.insert(printAtom(program.atoms[index]));
        }
    }
    for (const auto& [term, body] : program.shownTerms) {
        if (Reduct{answerSet}.holds(body)) {
            shown.insert(printTerm(term));
        }
    }
    return {shown.begin(), shown.end()};
}

} // namespace

Expected solveByBruteForce(const Program& program) {
    const std::vector<Rule> rules = groundRules(program);
    Optimum optimum;
    for (AtomSet candidate = 0; candidate < AtomSet{1} << program.atoms.size(); ++candidate) {
        if (isAnswerSet(candidate, rules)) {
            optimum.offer(shownPartOf(candidate, program), costOf(candidate, program));
        }
    }
    return std::move(optimum).result();
}

} // namespace dlpa::oracle::core2
