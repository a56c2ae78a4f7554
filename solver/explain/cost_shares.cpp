#include "solver/explain/cost_shares.hpp"

#include "common/base/formatted.hpp"

#include <map>

namespace dlpa::solver {
namespace {

bool isPaid(std::span<const GroundLiteral> body, const Interpretation& model) {
    return std::ranges::all_of(body, [&](GroundLiteral literal) { return model.holds(literal); });
}

/// A tuple that several instances yield is paid once, and counts for the first that holds.
WeakConstraint traced(WeakConstraint charge, const GroundProgram& program, const Speller& speller,
                      const Interpretation& model) {
    if (charge.body.size() != 1 || charge.body.front().negative() || charge.source == SourceId{}) {
        return charge;
    }
    for (const std::uint32_t index : speller.definitionOf(charge.body.front().id())) {
        if (const GroundRule way = program.rule(index); isPaid(way.body, model)) {
            const std::string& text = program.sources()[way.source].text;
            const bool isWeak = text.starts_with(":~") || text.starts_with("#minimi") || text.starts_with("#maximi");
            return {isWeak ? way.source : charge.source, charge.weight, charge.level, way.body};
        }
    }
    return charge;
}

} // namespace

std::vector<CostShare> shareOutCosts(const GroundProgram& program, const Speller& speller,
                                     const Interpretation& model) {
    std::map<std::pair<Integer, SourceId>, std::vector<WeakConstraint>> paid;
    for (std::uint32_t index = 0; index < program.weakConstraintCount(); ++index) {
        if (const WeakConstraint charge = program.weakConstraint(index);
            charge.weight != 0 && isPaid(charge.body, model)) {
            const WeakConstraint instance = traced(charge, program, speller, model);
            paid[{instance.level, instance.source}].push_back(instance);
        }
    }
    std::vector<CostShare> shares;
    for (auto& [key, instances] : paid) {
        CostShare& share = shares.emplace_back(CostShare{key.first, 0, speller.cite(key.second)});
        share.citation.text = key.second == SourceId{} ? "weak constraints" : share.citation.text;
        std::ranges::stable_sort(instances, std::greater{}, &WeakConstraint::weight);
        for (const WeakConstraint& instance : instances) {
            share.weight += instance.weight;
            if (share.citation.instances.size() < Speller::mostInstances) {
                share.citation.instances.push_back(
                    formatted("{} for {}", instance.weight,
                              instance.body.empty() ? "the facts" : speller.conjunction(instance.body)));
            }
        }
        share.citation.moreInstances = instances.size() - share.citation.instances.size();
    }
    std::ranges::stable_sort(shares, std::greater{}, [](const CostShare& share) {
        return std::pair{share.level, share.weight};
    });
    return shares;
}

} // namespace dlpa::solver
