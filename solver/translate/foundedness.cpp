#include "solver/translate/foundedness.hpp"

#include "solver/minimality/minimality_check.hpp"
#include "solver/propagators/unfounded.hpp"

namespace dlpa::solver {
namespace {

using Node = UnfoundedSetPropagator::Node;
using Contribution = UnfoundedSetPropagator::Contribution;

class LoopTranslation {
public:
    LoopTranslation(const GroundProgram& program, const Loops& loops, AtomLiterals& literals, Circuit& circuit)
        : program_{program}, loops_{loops}, literals_{literals}, circuit_{circuit},
          propagator_{circuit.engine().propagator<UnfoundedSetPropagator>()}, nodes_(program.atomLimit()) {}

    void add(std::uint32_t number) {
        loop_ = number;
        const Loop& loop = loops_.loops[number];
        for (const AtomId atom : loop.atoms) {
            nodes_[atom] = propagator_.addAtom(literals_(GroundLiteral{atom}));
        }
        bool needsCheck = loop.hasHeadCycle;
        for (const AtomId atom : loop.atoms) {
            if (const Aggregate* aggregate = program_.aggregate(atom);
                aggregate != nullptr && !addConvex(atom, *aggregate)) {
                propagator_.addSupport(nodes_[atom], trueLiteral, {});
                needsCheck = true;
            }
        }
        std::vector<Literal> conditions;
        for (const std::uint32_t rule : loop.rules) {
            conditions.push_back(addRule(program_.rule(rule)));
        }
        if (needsCheck) {
            circuit_.engine().addModelCheck(
                makeMinimalityCheck({program_, loops_, number, literals_, conditions}, circuit_.engine().options()));
        }
    }

private:
    /// Returns the rule's condition: its body holds, and no head atom outside the loop satisfies it.
    /// In a loop without head cycles this is exactly the shifted rule.
    Literal addRule(const GroundRule& rule) {
        std::vector<Literal> parts;
        std::vector<Node> needed;
        for (const GroundLiteral literal : rule.body) {
            parts.push_back(literals_(literal));
            if (loops_.isInside(literal, loop_)) {
                needed.push_back(nodes_[literal.id()]);
            }
        }
        parts.assign(1, circuit_.conjunction(parts));
        for (const AtomId atom : rule.head) {
            if (rule.kind == HeadKind::Disjunction && loops_.loopOf[atom] != loop_) {
                parts.push_back(~literals_(GroundLiteral{atom}));
            }
        }
        const Literal condition = circuit_.conjunction(parts);
        for (const AtomId atom : rule.head) {
            if (loops_.loopOf[atom] == loop_) {
                propagator_.addSupport(nodes_[atom], condition, needed);
            }
        }
        return condition;
    }

    /// An aggregate is convex if taking atoms of the loop away can break only its one guard that calls for more.
    /// That guard then acts like the body of a rule. Returns false for any other aggregate.
    bool addConvex(AtomId atom, const Aggregate& aggregate) {
        const SymbolTable& symbols = program_.symbols();
        const bool isMinimum = aggregate.function == AggregateFunction::Min;
        const bool isExtremum = isMinimum || aggregate.function == AggregateFunction::Max;
        if (aggregate.function == AggregateFunction::Times) {
            return false;
        }
        const auto weightOf = [&](Symbol term) -> Integer {
            if (isExtremum) {
                return (isMinimum ? symbols.less(aggregate.upper, term) : symbols.less(term, aggregate.lower)) ? 0 : 1;
            }
            if (aggregate.function == AggregateFunction::Count) {
                return 1;
            }
            return symbols.isInteger(term) ? symbols.value(term) : 0;
        };
        WideInteger bound = 0;
        if (isExtremum) {
            bound = 1 - weightOf(isMinimum ? Symbol::supremum() : Symbol::infimum());
        } else {
            bound = symbols.isInteger(aggregate.lower) ? symbols.value(aggregate.lower) : leastInteger;
        }

        std::vector<Contribution> contributions;
        for (const auto [literal, term] : program_.set(aggregate.set)) {
            const Integer weight = weightOf(term);
            const bool inside = loops_.isInside(literal, loop_);
            if (weight < 0 && inside) {
                return false;
            }
            bound -= std::min<Integer>(weight, 0);
            if (weight != 0) {
                contributions.push_back({{literals_(literal).negatedIf(weight < 0), std::abs(weight)},
                                         inside ? std::optional{nodes_[literal.id()]} : std::nullopt});
            }
        }
        propagator_.addWeightedSupport(nodes_[atom], contributions,
                                       static_cast<Integer>(std::min<WideInteger>(bound, greatestInteger)));
        return true;
    }

    const GroundProgram& program_;
    const Loops& loops_;
    AtomLiterals& literals_;
    Circuit& circuit_;
    UnfoundedSetPropagator& propagator_;
    IdVector<AtomId, Node> nodes_;
    std::uint32_t loop_ = 0;
};

} // namespace

void addFoundedness(const GroundProgram& program, const Loops& loops, AtomLiterals& literals, Circuit& circuit) {
    if (loops.loops.empty()) {
        return;
    }
    LoopTranslation translation{program, loops, literals, circuit};
    for (std::uint32_t loop = 0; loop < loops.loops.size(); ++loop) {
        translation.add(loop);
    }
}

} // namespace dlpa::solver
