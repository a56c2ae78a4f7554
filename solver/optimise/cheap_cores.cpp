#include "solver/optimise/cheap_cores.hpp"

#include "solver/core/cliques.hpp"

#include <unordered_map>

namespace dlpa::solver {

Core coreOf(const Engine& engine) {
    Core core;
    std::ranges::transform(engine.core(), std::back_inserter(core.members), [](Literal one) { return ~one; });
    return core;
}

std::vector<Core> findCliques(Engine& engine, std::span<const Literal> candidates, std::uint64_t lastTick) {
    constexpr std::uint32_t none = ~std::uint32_t{0};
    const Trail& trail = engine.trail();
    IdVector<Literal, std::uint32_t> numbers(std::size_t{trail.variableCount()} * 2, none);
    for (std::uint32_t number = 0; number < candidates.size(); ++number) {
        numbers[candidates[number]] = number;
    }
    Graph::Edges edges;
    const bool isConsistent = engine.suppose(engine.scope());
    const Level base = trail.level();
    for (std::uint32_t number = 0; isConsistent && number < candidates.size() && engine.ticks() < lastTick; ++number) {
        if (const std::uint32_t before = trail.size(); engine.supposeAlso(~candidates[number])) {
            for (const Literal implied : trail.from(before)) {
                if (numbers[implied] != none) {
                    edges.emplace_back(number, numbers[implied]);
                }
            }
            engine.retract(base);
        }
    }
    const Lists<std::uint32_t> cliques = Graph{candidates.size(), std::move(edges)}.disjointCliques();
    std::vector<Core> cores;
    for (std::uint32_t index = 0; index < cliques.size(); ++index) {
        if (const std::span<const std::uint32_t> clique = cliques[index]; clique.size() > 2) {
            Core& core = cores.emplace_back(Core{{}, clique.size() - 1});
            std::ranges::transform(clique, std::back_inserter(core.members),
                                   [&](std::uint32_t number) { return candidates[number]; });
        }
    }
    return cores;
}

std::vector<Core> sweepForCores(Engine& engine, const SoftLiterals& softs, std::span<const Literal> candidates) {
    std::vector<Core> cores;
    if (!engine.suppose(engine.scope())) {
        return cores;
    }
    std::unordered_map<std::uint32_t, Integer> spent;
    const auto weightLeft = [&](Literal member) { return softs.weightOf(member) - spent[member.index()]; };
    // A member that is spent stays assumed, so later cores can be in vain. They may cost as much as the rest.
    const std::uint64_t start = engine.ticks();
    std::uint64_t wasted = 0;
    for (const Literal candidate : candidates) {
        const std::uint64_t before = engine.ticks();
        if (engine.assumeAlso(~candidate)) {
            continue;
        }
        Core core = coreOf(engine);
        assert(!core.members.empty());
        if (const Integer weight = weightLeft(std::ranges::min(core.members, {}, weightLeft)); weight > 0) {
            std::ranges::for_each(core.members, [&](Literal member) { spent[member.index()] += weight; });
            cores.push_back(std::move(core));
        } else if ((wasted += engine.ticks() - before) > (engine.ticks() - start + candidates.size()) / 2) {
            break;
        }
    }
    return cores;
}

} // namespace dlpa::solver
