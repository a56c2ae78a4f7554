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

    /// Also appends the literals that define the variables made so far.
    void simplify(Conjunction& conjunction) {
        for (Literal& literal : conjunction) {
            if (literal.as<Comparison>() != nullptr) {
                forEachOuterTerm(literal, [&](Term& side) { removeIntervals(side); });
                simplifyComparison(literal);
            } else {
                forEachOuterTerm(literal, [&](Term& term) { simplify(term); });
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
        const Term* left = &comparison.right;
        for (const Guard& link : comparison.chain) {
            added_.push_back({Comparison{*std::exchange(left, &link.term), link.comparator, link.term}, Sign::Positive,
                              literal.location});
        }
        comparison.chain.clear();
        // An undefined comparison drops the instance in core2 even under `not`. In DLV it is just false.
        if (literal.inverts() && (comparison.isBuiltIn || program_.dialect() == Dialect::Dlv)) {
            return;
        }
        comparison.comparator = literal.inverts() ? opposite(comparison.comparator) : comparison.comparator;
        literal.sign = Sign::Positive;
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
            } else if (term.kind == TermKind::Function) {
                extractArithmetic(term);
                foldIfGround(term);
            }
        });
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
};

} // namespace

void nameSubjectTerms(AggregateElement& element, Program& program) {
    Flattener flattener{program};
    Literal& subject = element.condition.front();
    const bool bindsAnonymous = subject.isPositive() || subject.as<Atom>() == nullptr;
    forEachOuterTerm(subject, [&](Term& term) { flattener.name(term, bindsAnonymous); });
    flattener.appendTo(element.condition);
}

void flattenTerms(Program& program) {
    for (Rule& rule : program.rules) {
        forEachElement(rule, [&](AggregateElement& element) {
            Flattener local{program};
            forEachOf(element.tuple, [&](Term& term) { local.simplify(term); });
            local.simplify(element.condition);
        });
        Flattener global{program};
        forEachHeadTerm(rule, [&](Term& term) { global.simplify(term); });
        global.simplify(rule.body);
    }
}

} // namespace dlpa::grounder
