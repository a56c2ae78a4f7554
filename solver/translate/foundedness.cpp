#include "solver/translate/foundedness.hpp"

#include "common/program/aggregates.hpp"
#include "solver/minimality/minimality_check.hpp"
#include "solver/propagators/unfounded.hpp"
#include "solver/translate/completion.hpp"

#include <map>

namespace dlpa::solver {
namespace {

using Node = UnfoundedSetPropagator::Node;
using Contribution = UnfoundedSetPropagator::Contribution;

class LoopTranslation {
public:
    LoopTranslation(const Rules& rules, const Loops& loops, AtomLiterals& literals, Circuit& circuit)
        : rules_{rules}, program_{rules.program()}, loops_{loops}, literals_{literals}, circuit_{circuit},
          propagator_{circuit.engine().propagator<UnfoundedSetPropagator>()}, nodes_{rules.increment().firstAtom,
                                                                                     program_.atomLimit(),
                                                                                     {}} {}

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
        conditions.reserve(loop.rules.size());
        for (std::size_t position = 0; position < loop.rules.size(); ++position) {
            conditions.push_back(addRule(loop.rules[position], loop.heads[position]));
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
    Literal addRule(std::uint32_t index, std::span<const AtomId> inside) {
        const GroundRule rule = rules_[index];
        std::vector<Literal> parts;
        std::vector<Node> needed;
        for (const GroundLiteral literal : rule.body) {
            parts.push_back(literals_(literal));
            if (loops_.isInside(literal, loop_)) {
                needed.push_back(nodes_[literal.id()]);
            }
        }
        parts.assign(1, circuit_.conjunction(parts));
        if (rule.kind == HeadKind::Disjunction && rule.head.size() > longestShortHead) {
            parts.push_back(noneOutside(index));
        } else if (rule.kind == HeadKind::Disjunction) {
            for (const AtomId atom : rule.head) {
                parts.push_back(loops_.loopOf(atom) != loop_ ? ~literals_(GroundLiteral{atom}) : trueLiteral);
            }
        }
        const Literal condition = circuit_.conjunction(parts);
        for (const AtomId atom : inside) {
            propagator_.addSupport(nodes_[atom], condition, needed);
        }
        return condition;
    }

    /// That no atom of a wide head holds outside the loop. All the loops that the head touches share the gates.
    Literal noneOutside(std::uint32_t rule) {
        if (!noneOutside_.contains({rule, loop_})) {
            std::map<std::uint32_t, std::vector<Literal>> byLoop;
            for (const AtomId atom : rules_[rule].head) {
                byLoop[loops_.loopOf(atom)].push_back(literals_(GroundLiteral{atom}));
            }
            std::vector<Literal> groups;
            groups.reserve(byLoop.size());
            for (const auto& [loop, atoms] : byLoop) {
                groups.push_back(byLoop.size() > 1 ? circuit_.disjunction(atoms) : falseLiteral);
            }
            const std::vector<Literal> alone = noneOfTheOthers(groups, circuit_);
            auto next = alone.begin();
            for (const auto& group : byLoop) {
                noneOutside_[{rule, group.first}] = *next++;
            }
        }
        return noneOutside_.at({rule, loop_});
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
        assert(!isNonConvex(program_, loops_, atom));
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
    IdWindow<AtomId, Node> nodes_;
    std::map<std::pair<std::uint32_t, std::uint32_t>, Literal> noneOutside_; ///< by rule and loop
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
    circuit.engine().propagator<UnfoundedSetPropagator>().finish(circuit.engine().tuning().largeUnfoundedSet);
}

} // namespace dlpa::solver
