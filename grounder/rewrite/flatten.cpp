#include "common/base/setting.hpp"
#include "grounder/rewrite/passes.hpp"
#include "grounder/syntax/traversal.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

namespace dlpa::grounder {
namespace {

/// Works on one scope: a rule, or an element of an aggregate.
class Flattener {
public:
    explicit Flattener(Program& program) : program_{program} {}

    void simplify(Term& term) {
        removeIntervals(term);
        if (!term.isSimple()) {
            const Location place = term.location;
            Term expression = std::exchange(term, program_.freshVariable(place));
            added_.push_back({Comparison{term, Comparator::Equal, std::move(expression)}, Sign::Positive, place});
        }
    }

    /// A term of a head or a tuple.
    void simplifyResult(Term& term) {
        const Setting inResult{isInResult_, true};
        simplify(term);
    }

    /// Also appends the literals that define the variables made so far.
    void simplify(Conjunction& conjunction) {
        for (Literal& literal : conjunction) {
            if (literal.as<Comparison>() != nullptr) {
                simplifyComparison(literal);
                continue;
            }
            forEachOuterTerm(literal, [&](Term& term) { simplify(term); });
            if (literal.as<AggregateAtom>() != nullptr && literal.isPositive()) {
                isolateAssignment(*literal.as<AggregateAtom>());
            }
        }
        appendTo(conjunction);
    }

    void name(Term& term, bool anonymousToo) {
        removeIntervals(term);
        forEachVariable(term, [&](Term& variable) {
            variable = anonymousToo && variable.isAnonymous() ? program_.freshVariable(variable.location) : variable;
        });
    }

    void appendTo(Conjunction& conjunction) {
        std::ranges::move(std::exchange(added_, {}), std::back_inserter(conjunction));
    }

private:
    void simplifyComparison(Literal& literal) {
        Comparison& comparison = *literal.as<Comparison>();
        assert(comparison.chain.empty());
        // An undefined comparison drops the instance in core2 even under `not`. In DLV it is just false.
        if (!literal.inverts() || !(comparison.isBuiltIn || program_.dialect() == Dialect::Dlv)) {
            comparison.comparator = literal.inverts() ? opposite(comparison.comparator) : comparison.comparator;
            literal.sign = Sign::Positive;
        }
        if (comparison.comparator == Comparator::Equal && comparison.left.kind == TermKind::Interval) {
            std::swap(comparison.left, comparison.right);
        }
        // `X = 1..N` needs no second variable.
        if (literal.isPositive() && comparison.comparator == Comparator::Equal && comparison.left.isVariable() &&
            comparison.right.kind == TermKind::Interval) {
            forEachOf(comparison.right.operands, [&](Term& end) { removeIntervals(end); });
            literal.content = Range{comparison.left, comparison.right.operands[0], comparison.right.operands[1]};
        } else {
            forEachOuterTerm(literal, [&](Term& side) { removeIntervals(side); });
        }
    }

    /// `X = #f{...} < Y` becomes `X = #f{...}, X < Y`, so that Y may wait for X.
    void isolateAssignment(AggregateAtom& aggregate) {
        std::vector<Guard>& guards = aggregate.guards;
        if (guards.size() != 2 || !guards[0].term.isVariable() || !guards[1].term.isVariable()) {
            return;
        }
        const std::size_t equal = guards[0].comparator == Comparator::Equal ? 0 : 1;
        name(guards[equal].term, guards[equal].comparator == Comparator::Equal);
        const Guard assigned = guards[equal];
        const Guard other = guards[1 - equal];
        // In DLV an order on what is not an integer is an error, which a comparison would hide.
        if (assigned.comparator == Comparator::Equal &&
            (other.comparator == Comparator::Equal || program_.dialect() != Dialect::Dlv)) {
            added_.push_back(
                {Comparison{assigned.term, other.comparator, other.term}, Sign::Positive, other.term.location});
            guards = {assigned};
        }
    }

    /// Arithmetic within a function term becomes an equation of its own, so that matching can solve it.
    void extractArithmetic(Term& function) {
        for (Term& operand : function.operands) {
            if (operand.kind == TermKind::Operation) {
                simplify(operand);
            }
        }
    }

    void removeIntervals(Term& whole) {
        forEachSubterm(whole, [&](Term& term) {
            if (term.kind == TermKind::Interval) {
                const Location place = term.location;
                std::vector<Term> ends = std::exchange(term, program_.freshVariable(place)).operands;
                added_.push_back({Range{term, std::move(ends[0]), std::move(ends[1])}, Sign::Positive, place});
            } else if (term.kind == TermKind::Call) {
                replaceCall(term);
            } else if (term.kind == TermKind::Function) {
                extractArithmetic(term);
                foldIfGround(term);
            }
        });
    }

    /// `@f(X)` becomes V, with I from 1 to the number of results, and V the result number I.
    void replaceCall(Term& term) {
        const Location place = term.location;
        Term count = std::exchange(term, program_.freshVariable(place));
        count.kind = TermKind::ResultCount;
        Term result = count;
        result.kind = TermKind::Result;
        const Term position = result.operands.emplace_back(program_.freshVariable(place));
        added_.push_back({Range{position, Term::value(Symbol::small(1), place), std::move(count), false, isInResult_},
                          Sign::Positive, place});
        added_.push_back({Comparison{term, Comparator::Equal, std::move(result)}, Sign::Positive, place});
    }

    void foldIfGround(Term& function) {
        std::vector<Symbol> arguments;
        for (const Term& operand : function.operands) {
            if (operand.kind != TermKind::Value) {
                return;
            }
            arguments.push_back(operand.symbol);
        }
        function = Term::value(program_.symbols.function(function.symbol, arguments), function.location);
    }

    Program& program_;
    Conjunction added_;
    bool isInResult_ = false;
};

} // namespace

void nameTerms(Literal& literal, Conjunction& scope, Program& program) {
    Flattener flattener{program};
    const bool bindsAnonymous = literal.isPositive() || literal.as<Atom>() == nullptr;
    forEachOuterTerm(literal, [&](Term& term) { flattener.name(term, bindsAnonymous); });
    flattener.appendTo(scope);
}

void flattenTerms(Program& program) {
    for (Rule& rule : program.rules) {
        forEachElement(rule, [&](AggregateElement& element) {
            Flattener local{program};
            forEachOf(element.tuple, [&](Term& term) { local.simplifyResult(term); });
            local.simplify(element.condition);
        });
        Flattener global{program};
        forEachHeadTerm(rule, [&](Term& term) { global.simplifyResult(term); });
        global.simplify(rule.body);
    }
}

} // namespace dlpa::grounder
