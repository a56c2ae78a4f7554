#include "grounder/rewrite/passes.hpp"
#include "grounder/syntax/arithmetic.hpp"
#include "grounder/syntax/traversal.hpp"

#include <utility>

namespace dlpa::grounder {
namespace {

bool isComputed(const Term& whole) {
    return anySubterm(whole, [](const Term& term) { return term.kind == TermKind::Operation || term.isManyValued(); });
}

bool hasInterval(const Term& whole) {
    return anySubterm(whole, [](const Term& term) { return term.isManyValued(); });
}

/// gringo reads `#f{T : a; U : b}`, without guards and conditions, as `{a; b}`, and never computes those tuples.
/// By then it has dropped the elements that are undefined on the face of it.
bool isPlainChoice(const AggregateAtom& aggregate, const SymbolTable& symbols) {
    const auto isUndefined = [&](const auto& part) { return findUndefined(part, symbols) != nullptr; };
    const auto isBareAtom = [&](const AggregateElement& element) {
        if (std::ranges::any_of(element.tuple, isUndefined) || std::ranges::any_of(element.condition, isUndefined)) {
            return true;
        }
        const Atom* atom = element.condition.size() == 1 ? element.condition.front().positiveAtom() : nullptr;
        return atom != nullptr && std::ranges::none_of(atom->arguments, hasInterval) &&
               std::ranges::none_of(element.tuple, hasInterval);
    };
    return aggregate.guards.empty() && aggregate.elements.size() > 1 &&
           std::ranges::all_of(aggregate.elements, isBareAtom);
}

/// gringo drops such an element, unless it is all there is to the aggregate.
bool lacksWeight(const AggregateElement& element, const AggregateAtom& aggregate) {
    return element.tuple.empty() && aggregate.function != AggregateFunction::Count &&
           (!aggregate.guards.empty() || aggregate.elements.size() > 1);
}

class HeadLowering {
public:
    explicit HeadLowering(Program& program) : program_{program} {}

    void lower(Rule rule) {
        globals_.clear();
        if (!rule.statesFacts) {
            forEachGlobalTerm(rule, [&](const Term& term) {
                forEachVariable(term, [&](const Term& variable) { globals_.insert(variable.name); });
            });
        }
        auto* aggregate = rule.writtenHead.size() == 1 ? rule.writtenHead.front().as<AggregateAtom>() : nullptr;
        if (aggregate != nullptr && aggregate->form != AggregateForm::Conditional &&
            rule.writtenHead.front().isPositive()) {
            lowerChoice(std::move(rule));
            return;
        }
        for (Literal& literal : std::exchange(rule.writtenHead, {})) {
            lowerDisjunct(std::move(literal), rule);
        }
        program_.rules.push_back(std::move(rule));
    }

private:
    [[noreturn]] void fail(Location place, std::string message, std::string hint) const {
        throw program_.files.error({place, std::move(message), std::move(hint)});
    }

    void lowerChoice(Rule rule) {
        Literal bounds = std::move(std::exchange(rule.writtenHead, {}).front());
        AggregateAtom& aggregate = *bounds.as<AggregateAtom>();
        if (isPlainChoice(aggregate, program_.symbols)) {
            dropTuples(aggregate);
        }
        for (AggregateElement& element : aggregate.elements) {
            if (element.condition.empty()) {
                fail(bounds.location, "an element of this aggregate has no atom to choose",
                     "write Tuple : Atom : Condition");
            }
            nameTerms(element.condition.front(), element.condition, program_);
            if (element.condition.front().positiveAtom() != nullptr && !lacksWeight(element, aggregate)) {
                addChoice(element, aggregate, rule);
            }
        }
        if (!aggregate.guards.empty()) {
            aggregate.form = aggregate.form == AggregateForm::Set ? AggregateForm::Set : AggregateForm::Function;
            bounds.sign = Sign::Negative;
            rule.body.push_back(std::move(bounds));
            program_.rules.push_back(std::move(rule));
        }
    }

    /// A term that is undefined on the face of it still drops its element.
    void dropTuples(AggregateAtom& aggregate) const {
        aggregate.function = AggregateFunction::Count;
        for (AggregateElement& element : aggregate.elements) {
            std::erase_if(element.tuple,
                          [&](const Term& term) { return findUndefined(term, program_.symbols) == nullptr; });
        }
    }

    /// The literals are about to join the body, where an aggregate may have local variables of the same names.
    void separateLocals(Conjunction& literals) const {
        for (Literal& literal : literals) {
            forEachOuterTerm(literal, [&](Term& term) {
                forEachVariable(term,
                                [&](Term& variable) { variable.scope = globals_.contains(variable.name) ? 0 : 1; });
            });
        }
    }

    /// As in gringo, there is no choice where a guard or the tuple is undefined.
    void addChoice(const AggregateElement& element, const AggregateAtom& aggregate, Rule choice) {
        Conjunction literals = element.condition;
        const auto requireDefined = [&](const Term& term) {
            if (isComputed(term)) {
                literals.push_back({Comparison{program_.freshVariable(term.location), Comparator::Equal, term},
                                    Sign::Positive, term.location});
            }
        };
        forEachOf(aggregate.guards, [&](const Guard& guard) { requireDefined(guard.term); });
        forEachOf(element.tuple, requireDefined);
        if (aggregate.function == AggregateFunction::Sum && !element.tuple.empty()) {
            const Term& weight = element.tuple.front();
            if (weight.kind != TermKind::Value || !program_.symbols.isInteger(weight.symbol)) {
                requireDefined(Term::arithmetic(Operator::Complement, {weight}, weight.location));
            }
        }
        separateLocals(literals);
        choice.kind = RuleKind::Choice;
        choice.head.push_back(std::move(*literals.front().as<Atom>()));
        std::move(literals.begin() + 1, literals.end(), std::back_inserter(choice.body));
        program_.rules.push_back(std::move(choice));
    }

    /// What is not an atom derives nothing. If it holds the rule is satisfied, so its negation joins the body.
    void lowerDisjunct(Literal literal, Rule& rule) {
        auto* conditional = literal.as<AggregateAtom>();
        if (literal.positiveAtom() != nullptr) {
            rule.head.push_back(std::move(*literal.as<Atom>()));
        } else if (conditional == nullptr) {
            literal.sign = negated(literal.sign);
            rule.body.push_back(std::move(literal));
        } else if (conditional->form != AggregateForm::Conditional) {
            fail(literal.location, "an aggregate in a head must stand alone and without negation",
                 "move it into the body, or to a rule of its own");
        } else if (conditional->elements.front().condition.front().positiveAtom() == nullptr) {
            // The disjunct fails if, wherever the condition holds, the literal fails for one of its values.
            for (AggregateElement& element : conditional->elements) {
                element.condition.front().sign = negated(element.condition.front().sign);
            }
            literal.sign = Sign::DoubleNegative;
            rule.body.push_back(std::move(literal));
        } else {
            // The alternatives of a pool in the atom have the same tuple.
            for (auto first = conditional->elements.begin(); first != conditional->elements.end();) {
                const auto last = std::find_if(first, conditional->elements.end(), [&](const auto& next) {
                    return next.tuple[0].symbol != first->tuple[0].symbol;
                });
                const bool isOneAtom = last - first == 1 &&
                                       std::ranges::none_of(first->condition.front().as<Atom>()->arguments, isComputed);
                addDisjunct(isOneAtom ? std::move(*first) : nameConjunction({first, last}, rule), rule);
                first = last;
            }
        }
    }

    /// In `p(1..N) : q(N)` the disjunct is the conjunction of all those atoms, which is true if there are none.
    /// Returns `aux(N) : q(N)`, and adds `p(1..N) :- aux(N).` and `aux(N) :- Body, q(N), p(I) : I = 1..N.`
    AggregateElement nameConjunction(std::span<AggregateElement> alternatives, const Rule& rule) {
        const Location place = alternatives.front().condition.front().location;
        Atom name{{}, {}, place};
        for (AggregateElement& alternative : alternatives) {
            separateLocals(alternative.condition);
            forEachOuterTerm(alternative.condition.front(), [&](const Term& term) {
                forEachVariable(term, [&](const Term& variable) { name.arguments.push_back(variable); });
            });
        }
        name.predicate = program_.predicates.invent(size32(name.arguments), place);
        AggregateElement disjunct = alternatives.front();
        disjunct.condition.front().content = name;

        Rule whole;
        whole.location = rule.location;
        Rule part = whole;
        whole.head = {name};
        whole.body = rule.body;
        whole.body.insert(whole.body.end(), disjunct.condition.begin() + 1, disjunct.condition.end());
        part.body = {disjunct.condition.front()};
        for (const AggregateElement& alternative : alternatives) {
            part.head = {*alternative.condition.front().as<Atom>()};
            program_.rules.push_back(part);
            AggregateAtom all;
            all.form = AggregateForm::Conditional;
            Conjunction& each =
                all.elements.emplace_back(AggregateElement{alternative.tuple, {alternative.condition.front()}})
                    .condition;
            for (std::size_t index = 0; index < part.head.front().arguments.size(); ++index) {
                const Term value = each.front().as<Atom>()->arguments[index] = program_.freshVariable(place);
                each.push_back(
                    {Comparison{value, Comparator::Equal, part.head.front().arguments[index]}, Sign::Positive, place});
            }
            whole.body.push_back({std::move(all), Sign::Positive, place});
        }
        program_.rules.push_back(std::move(whole));
        return disjunct;
    }

    static void addDisjunct(AggregateElement element, Rule& rule) {
        Atom atom = std::move(*element.condition.front().as<Atom>());
        element.condition.erase(element.condition.begin());
        element.tuple = std::move(atom.arguments);
        element.tuple.insert(element.tuple.begin(), Term::value(Symbol::small(atom.predicate.index()), atom.location));
        rule.disjuncts.elements.push_back(std::move(element));
    }

    Program& program_;
    std::set<std::string_view> globals_; ///< of the rule in hand
};

} // namespace

void lowerHeads(Program& program) {
    HeadLowering lowering{program};
    for (Rule& rule : std::exchange(program.rules, {})) {
        lowering.lower(std::move(rule));
    }
}

} // namespace dlpa::grounder
