#include "solver/translate/equivalences.hpp"

namespace dlpa::solver {
namespace {

/// Rules come in the order of their dependencies, so few passes find nearly all. Unit propagation finds the rest.
constexpr int mostPasses = 3;

void mergeDefined(const Rules& rules, const GroundRule& rule, AtomLiterals& literals) {
    for (const AtomId atom : rule.head) {
        if (!rules.defines(rule, atom)) {
            continue;
        }
        if (rule.head.size() == 2) {
            literals.merge(GroundLiteral{rule.head[0]}, ~GroundLiteral{rule.head[1]});
        } else {
            literals.merge(GroundLiteral{atom}, rule.body.empty() ? alwaysTrue : rule.body.front());
        }
    }
}

/// Read as a clause, the rule may have only one literal left that could satisfy it.
std::optional<GroundLiteral> forcedBy(const GroundRule& rule, AtomLiterals& literals) {
    std::optional<GroundLiteral> open;
    const auto leavesOne = [&](GroundLiteral literal) {
        const GroundLiteral root = literals.representative(literal);
        return root == neverTrue || (root != alwaysTrue && !std::exchange(open, root));
    };
    const bool isUnit = rule.kind == HeadKind::Disjunction &&
                        std::ranges::all_of(rule.body, [&](GroundLiteral literal) { return leavesOne(~literal); }) &&
                        std::ranges::all_of(rule.head, [&](AtomId atom) { return leavesOne(GroundLiteral{atom}); });
    return isUnit ? open : std::nullopt;
}

} // namespace

void mergeEquivalents(Rules& rules, AtomLiterals& literals) {
    for (const AtomId atom : rules.increment().atoms(rules.program())) {
        if (rules.count(atom) == 0 && rules.program().aggregate(atom) == nullptr &&
            !rules.program().externals().contains(atom)) {
            literals.merge(GroundLiteral{atom}, neverTrue);
        }
    }
    bool fixedAny = false;
    const auto fixForced = [&](const GroundRule& rule) {
        if (const std::optional<GroundLiteral> forced = forcedBy(rule, literals)) {
            literals.merge(*forced, alwaysTrue);
            fixedAny = true;
        }
    };
    rules.forEach([&](const GroundRule& rule) {
        if (rule.head.size() + rule.body.size() <= 2) {
            mergeDefined(rules, rule, literals);
            fixForced(rule);
        }
    });
    for (int pass = 0; pass < mostPasses && std::exchange(fixedAny, false); ++pass) {
        rules.forEach(fixForced);
    }
}

} // namespace dlpa::solver
