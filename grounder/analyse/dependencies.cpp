#include "grounder/analyse/dependencies.hpp"

#include "common/containers/graph.hpp"
#include "grounder/syntax/traversal.hpp"

#include <fmt/core.h>

namespace dlpa::grounder {
namespace {

/// Calls `visit(atom, literal)` for each atom of the body, nested in an aggregate or not.
template <class Visit> void forEachBodyAtom(const Rule& rule, const Visit& visit) {
    for (const Literal& literal : rule.body) {
        if (const auto* atom = literal.as<Atom>()) {
            visit(*atom, literal);
        } else if (const auto* aggregate = literal.as<AggregateAtom>()) {
            forEachNestedAtom(*aggregate, [&](const Atom& nested) { visit(nested, literal); });
        }
    }
}

/// Edges lead from the first atom of a head to the body, and to and from the other atoms of that head.
Graph dependencyGraph(const Program& program) {
    Edges edges;
    for (const Rule& rule : program.rules) {
        if (rule.head.empty()) {
            continue;
        }
        const std::uint32_t first = rule.head.front().predicate.index();
        for (const Atom& other : std::span{rule.head}.subspan(1)) {
            edges.emplace_back(first, other.predicate.index());
            edges.emplace_back(other.predicate.index(), first);
        }
        forEachBodyAtom(rule,
                        [&](const Atom& atom, const Literal&) { edges.emplace_back(first, atom.predicate.index()); });
    }
    return Graph::grouped(program.predicates.size(), edges);
}

Diagnostic recursionError(const Program& program, const Graph& graph, PredicateId head, const Atom& nested) {
    const PredicateTable& predicates = program.predicates;
    std::string cycle = predicates.describe(head);
    for (const std::uint32_t node : shortestPath(graph, nested.predicate.index(), head.index())) {
        cycle += " -> " + predicates.describe(PredicateId{node});
    }
    return {
        nested.location, fmt::format("recursion through an aggregate: {}", cycle),
        fmt::format("each predicate in this cycle depends on the next or shares a head with it; define {} without {}, "
                    "so that the set is known before the aggregate is evaluated",
                    predicates.describe(nested.predicate), predicates.describe(head))};
}

} // namespace

Dependencies analyseDependencies(const Program& program, std::vector<Diagnostic>& errors) {
    const Graph graph = dependencyGraph(program);
    const StrongComponents strong = findStrongComponents(graph);
    Dependencies result;
    result.components.resize(strong.count);
    result.componentOf.assign(strong.componentOf.begin(), strong.componentOf.end());
    for (const PredicateId predicate : program.predicates.ids()) {
        result.components[result.componentOf[predicate]].predicates.push_back(predicate);
    }
    for (std::uint32_t index = 0; index < program.rules.size(); ++index) {
        const std::vector<Atom>& head = program.rules[index].head;
        (head.empty() ? result.constraints : result.components[result.componentOf[head.front().predicate]].rules)
            .push_back(index);
    }
    for (Component& component : result.components) {
        bool reported = false;
        for (const std::uint32_t index : component.rules) {
            const Rule& rule = program.rules[index];
            const PredicateId head = rule.head.front().predicate;
            component.deterministic &= rule.head.size() == 1;
            forEachBodyAtom(rule, [&](const Atom& atom, const Literal& literal) {
                const bool recursive = result.componentOf[atom.predicate] == result.componentOf[head];
                component.deterministic &= recursive ? !literal.negative : result.isDeterministic(atom.predicate);
                if (recursive && literal.as<AggregateAtom>() != nullptr && !std::exchange(reported, true)) {
                    errors.push_back(recursionError(program, graph, head, atom));
                }
            });
        }
    }
    return result;
}

} // namespace dlpa::grounder
