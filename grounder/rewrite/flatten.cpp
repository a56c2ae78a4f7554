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
            added_.push_back({Comparison{term, Comparator::Equal, std::move(expression)}, false, place});
        }
    }

    /// Also appends the literals that define the variables made so far.
    void simplify(Conjunction& conjunction) {
        for (Literal& literal : conjunction) {
            if (literal.as<Comparison>() != nullptr) {
                forEachOuterTerm(literal, [&](Term& side) { removeIntervals(side); });
            } else {
                forEachOuterTerm(literal, [&](Term& term) { simplify(term); });
            }
        }
        std::ranges::move(added_, std::back_inserter(conjunction));
    }

private:
    void removeIntervals(Term& whole) {
        forEachSubterm(whole, [&](Term& term) {
            if (term.kind == TermKind::Interval) {
                const Location place = term.location;
                std::vector<Term> ends = std::exchange(term, program_.freshVariable(place)).operands;
                added_.push_back({Range{term, std::move(ends[0]), std::move(ends[1])}, false, place});
            } else if (term.kind == TermKind::Function) {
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
