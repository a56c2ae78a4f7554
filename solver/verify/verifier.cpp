#include "solver/verify/verifier.hpp"

#include "common/base/formatted.hpp"
#include "solver/verify/subset_search.hpp"

#include <map>

namespace dlpa::solver {
namespace {

bool allHold(std::span<const GroundLiteral> literals, const Interpretation& model) {
    return std::ranges::all_of(literals, [&](GroundLiteral literal) { return model.holds(literal); });
}

bool aggregatesAreRight(const GroundProgram& program, const Interpretation& model) {
    std::optional<SetId> gathered;
    Multiset terms;
    for (const AtomId atom : program.atoms()) {
        const Aggregate* aggregate = program.aggregate(atom);
        if (aggregate != nullptr && std::exchange(gathered, aggregate->set) != aggregate->set) {
            terms.certain.clear();
            for (const auto [literal, term] : program.set(aggregate->set)) {
                terms.certain.insert(terms.certain.end(), model.holds(literal) ? 1 : 0, term);
            }
        }
        if (aggregate != nullptr && evaluate(*aggregate, terms, program.symbols()) != model[atom]) {
            return false;
        }
    }
    return true;
}

bool costsAreRight(const GroundProgram& program, const Interpretation& model, std::span<const Cost> costs) {
    std::map<Integer, WideInteger> balances;
    for (std::uint32_t index = 0; index < program.weakConstraintCount(); ++index) {
        const WeakConstraint constraint = program.weakConstraint(index);
        balances[constraint.level] += allHold(constraint.body, model) ? constraint.weight : 0;
    }
    for (const auto [level, weight] : costs) {
        balances[level] -= weight;
    }
    return std::ranges::all_of(balances, [](const auto& balance) { return balance.second == 0; });
}

/// Takes away nodes that no edge leads to, for as long as there are any.
bool isAcyclic(const GroundProgram& program, const Interpretation& model) {
    std::multimap<Symbol, Symbol> edges;
    std::map<Symbol, std::size_t> arriving;
    for (const GroundEdge& edge : program.edges()) {
        if (model.holds(edge.condition)) {
            edges.emplace(edge.from, edge.to);
            arriving.try_emplace(edge.from);
            ++arriving[edge.to];
        }
    }
    std::vector<Symbol> free;
    for (const auto& [node, count] : arriving) {
        free.insert(free.end(), count == 0 ? 1 : 0, node);
    }
    for (std::size_t next = 0; next < free.size(); ++next) {
        for (auto [edge, end] = edges.equal_range(free[next]); edge != end; ++edge) {
            free.insert(free.end(), --arriving[edge->second] == 0 ? 1 : 0, edge->second);
        }
    }
    return free.size() == arriving.size();
}

} // namespace

std::optional<std::string> findFault(const GroundProgram& program, const Interpretation& model,
                                     std::span<const Cost> costs) {
    if (!aggregatesAreRight(program, model)) {
        return "an aggregate has the wrong value";
    }
    for (std::uint32_t index = 0; index < program.ruleCount(); ++index) {
        const GroundRule rule = program.rule(index);
        if (rule.kind == HeadKind::Disjunction && !program.standsInForExternal(rule) && allHold(rule.body, model) &&
            std::ranges::none_of(rule.head, [&](AtomId atom) { return model[atom] == Truth::True; })) {
            const Source& source = program.sources()[rule.source];
            return source.file.empty() ? "it violates a rule"
                                       : formatted("it violates the rule at {}:{}", source.file, source.line);
        }
    }
    if (!isAcyclic(program, model)) {
        return "its edges have a cycle";
    }
    if (const std::optional<AtomId> atom = findSuperfluousAtom(program, model)) {
        std::string fault = "it is not minimal, and can do without ";
        program.print(*atom, fault);
        return fault;
    }
    if (!costsAreRight(program, model, costs)) {
        return "its cost is wrong";
    }
    return std::nullopt;
}

} // namespace dlpa::solver
