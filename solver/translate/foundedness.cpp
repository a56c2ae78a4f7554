#include "solver/translate/foundedness.hpp"

#include "common/program/aggregates.hpp"
#include "solver/minimality/minimality_check.hpp"
#include "solver/propagators/unfounded.hpp"

namespace dlpa::solver {
namespace {

using Node = UnfoundedSetPropagator::Node;
using Contribution = UnfoundedSetPropagator::Contribution;

class LoopTranslation {
public:
    LoopTranslation(const Rules& rules, const Loops& loops, AtomLiterals& literals, Circuit& circuit)
        : rules_{rules}, program_{rules.program()}, loops_{loops}, literals_{literals}, circuit_{circuit},
          propagator_{circuit.engine().propagator<UnfoundedSetPropagator>()}, nodes_(program_.atomLimit()) {}

    void add(std::uint32_t number) {
        loop_ = number;
        const Loop& loop = loops_.loops[number];
        for (const AtomId atom : loop.atoms) {
            nodes_[atom] = propagator_.addAtom(literals_(GroundLiteral{atom}));
        }
        bool needsCheck = loop.hasHeadCycle;
        for (const AtomId atom : loop.atoms) {
            if (isNonConvex(program_, loops_, atom)) {
                propagator_.addSupport(nodes_[atom], trueLiteral, {});
                needsCheck = true;
            } else if (const Aggregate* aggregate = program_.aggregate(atom)) {
                addConvex(atom, *aggregate);
            }
        }
        std::vector<Literal> conditions;
        for (const std::uint32_t rule : loop.rules) {
            conditions.push_back(addRule(rules_[rule]));
        }
        if (needsCheck) {
            preferSupports(conditions);
            circuit_.engine().addModelCheck(
                makeMinimalityCheck({rules_, loops_, number, literals_, conditions}, circuit_.engine()));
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

    /// Where a variable enables some rules when true and others when false, more rules leave fewer unfounded sets.
    void preferSupports(std::vector<Literal> conditions) {
        std::ranges::sort(conditions);
        for (auto first = conditions.begin(); first != conditions.end();) {
            const Literal positive{first->id()};
            const auto middle = std::upper_bound(first, conditions.end(), positive);
            const auto last = std::upper_bound(middle, conditions.end(), ~positive);
            if (first != middle && middle != last) {
                circuit_.engine().prefer(positive.negatedIf(last - middle > middle - first));
            }
            first = last;
        }
    }

    /// A convex aggregate acts like the body of a rule that asks for enough weight.
    void addConvex(AtomId atom, const Aggregate& aggregate) {
        const Demand demand = demandOf(aggregate, program_.set(aggregate.set), program_.symbols());
        WideInteger bound = demand.bound;
        std::vector<Contribution> contributions;
        for (const auto [literal, weight] : demand.terms) {
            bound -= std::min<Integer>(weight, 0);
            contributions.push_back(
                {{literals_(literal).negatedIf(weight < 0), std::abs(weight)},
                 loops_.isInside(literal, loop_) ? std::optional{nodes_[literal.id()]} : std::nullopt});
        }
        propagator_.addWeightedSupport(nodes_[atom], contributions,
                                       static_cast<Integer>(std::clamp<WideInteger>(bound, 0, greatestInteger)));
    }

    const Rules& rules_;
    const GroundProgram& program_;
    const Loops& loops_;
    AtomLiterals& literals_;
    Circuit& circuit_;
    UnfoundedSetPropagator& propagator_;
    IdVector<AtomId, Node> nodes_;
    std::uint32_t loop_ = 0;
};

} // namespace

void addFoundedness(const Rules& rules, const Loops& loops, AtomLiterals& literals, Circuit& circuit) {
    if (loops.loops.empty()) {
        return;
    }
    LoopTranslation translation{rules, loops, literals, circuit};
    for (std::uint32_t loop = 0; loop < loops.loops.size(); ++loop) {
        translation.add(loop);
    }
    circuit.engine().propagator<UnfoundedSetPropagator>().finish();
}

} // namespace dlpa::solver
