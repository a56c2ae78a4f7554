#include "common/program/loops.hpp"

#include "common/containers/graph.hpp"

namespace dlpa {
namespace {

/// Atoms come first, then a node for each set and each rule with a head. Going through those keeps the graph linear.
Graph dependencyGraph(const GroundProgram& program, const Increment& increment) {
    Edges edges;
    const auto nodeOf = [&](AtomId atom) { return atom.index() - increment.firstAtom.index(); };
    const auto dependOn = [&](std::uint32_t node, GroundLiteral literal) {
        if (!literal.negative() && literal.id() >= increment.firstAtom) {
            edges.emplace_back(node, nodeOf(literal.id()));
        }
    };
    std::uint32_t node = nodeOf(AtomId{program.atomLimit()});
    for (const AtomId atom : increment.atoms(program)) {
        if (const Aggregate* aggregate = program.aggregate(atom);
            aggregate != nullptr && aggregate->set >= increment.firstSet) {
            edges.emplace_back(nodeOf(atom), node + aggregate->set.index() - increment.firstSet.index());
        }
    }
    for (const SetId set : IdRange<SetId>{increment.firstSet.index(), program.setCount()}) {
        for (const Element& element : program.set(set)) {
            dependOn(node, element.literal);
        }
        ++node;
    }
    for (std::uint32_t index = increment.firstRule; index < program.ruleCount(); ++index) {
        const GroundRule rule = program.rule(index);
        if (rule.head.empty() || rule.body.empty()) {
            continue;
        }
        for (const AtomId atom : rule.head) {
            if (atom >= increment.firstAtom) {
                edges.emplace_back(nodeOf(atom), node);
            }
        }
        for (const GroundLiteral literal : rule.body) {
            dependOn(node, literal);
        }
        ++node;
    }
    return Graph::grouped(node, edges);
}

void assignRules(const GroundProgram& program, std::uint32_t firstRule, Loops& result) {
    std::vector<AtomId> head;
    const auto loopOf = [&](AtomId atom) { return result.loopOf(atom); };
    for (std::uint32_t index = firstRule; index < program.ruleCount(); ++index) {
        const GroundRule rule = program.rule(index);
        head.clear();
        std::ranges::remove_copy(rule.head, std::back_inserter(head), Loops::none, loopOf);
        std::ranges::sort(head, {}, [&](AtomId atom) { return std::pair{loopOf(atom), atom}; });
        head.erase(std::unique(head.begin(), head.end()), head.end());
        for (auto first = head.begin(); first != head.end();) {
            const auto last = std::ranges::upper_bound(first, head.end(), loopOf(*first), {}, loopOf);
            Loop& loop = result.loops[loopOf(*first)];
            loop.rules.push_back(index);
            loop.heads.add({first, last});
            loop.hasHeadCycle = loop.hasHeadCycle || (rule.kind == HeadKind::Disjunction && last - first > 1);
            first = last;
        }
    }
}

} // namespace

Loops findLoops(const GroundProgram& program, const Increment& increment) {
    const StrongComponents components = findStrongComponents(dependencyGraph(program, increment));
    std::vector<std::uint32_t> sizes(components.count, 0);
    for (const std::uint32_t component : components.componentOf) {
        ++sizes[component];
    }
    Loops result;
    result.numbers = {increment.firstAtom, program.atomLimit(), Loops::none};
    std::vector<std::uint32_t> loopOfComponent(components.count, Loops::none);
    for (const AtomId atom : increment.atoms(program)) {
        const std::uint32_t component = components.componentOf[atom.index() - increment.firstAtom.index()];
        if (sizes[component] > 1) {
            if (loopOfComponent[component] == Loops::none) {
                loopOfComponent[component] = size32(result.loops);
                result.loops.emplace_back();
            }
            result.numbers[atom] = loopOfComponent[component];
            result.loops[result.numbers[atom]].atoms.push_back(atom);
        }
    }
    if (!result.loops.empty()) {
        assignRules(program, increment.firstRule, result);
    }
    return result;
}

bool isNonConvex(const GroundProgram& program, const Loops& loops, AtomId atom) {
    const Aggregate* aggregate = program.aggregate(atom);
    const std::uint32_t loop = loops.loopOf(atom);
    if (aggregate == nullptr || loop == Loops::none) {
        return false;
    }
    const SymbolTable& symbols = program.symbols();
    const auto subtracts = [&](const Element& element) {
        return loops.isInside(element.literal, loop) && symbols.isInteger(element.term) &&
               symbols.value(element.term) < 0;
    };
    switch (aggregate->function) {
    case AggregateFunction::Any: return false;
    case AggregateFunction::Count:
    case AggregateFunction::Min:
    case AggregateFunction::Max: return aggregate->outside;
    case AggregateFunction::Sum:
        return aggregate->outside || std::ranges::any_of(program.set(aggregate->set), subtracts);
    default: return true;
    }
}

} // namespace dlpa
