// The paper's three steps: minimal models of positive programs, the reduct, and weak constraints.

#include "tests/oracle/answer_sets.hpp"

#include "tests/oracle/optimum.hpp"

#include <algorithm>
#include <utility>

namespace dlpa::oracle {
namespace {

struct PositiveRule {
    AtomSet head = 0;
    AtomSet body = 0;
};

bool isModel(AtomSet interpretation, const std::vector<PositiveRule>& rules) {
    return std::ranges::all_of(rules, [&](const PositiveRule& rule) {
        return (rule.head & interpretation) != 0 || (rule.body & ~interpretation) != 0;
    });
}

bool hasSmallerModel(AtomSet model, const std::vector<PositiveRule>& rules) {
    // Most models have a single atom too many, which the walk through all subsets would be slow to find.
    for (AtomSet atom = 1; atom <= model; atom <<= 1U) {
        if ((model & atom) != 0 && isModel(model & ~atom, rules)) {
            return true;
        }
    }
    for (AtomSet subset = model; subset != 0;) {
        subset = (subset - 1) & model;
        if (isModel(subset, rules)) {
            return true;
        }
    }
    return false;
}

/// A model of the program is one of its own reduct and the other way round, and this is the cheaper test.
bool isModel(AtomSet interpretation, const std::vector<GroundRule>& rules) {
    return std::ranges::all_of(rules, [&](const GroundRule& rule) {
        return (rule.head & interpretation) != 0 || !rule.body.holdsIn(interpretation);
    });
}

/// Leaves out the rules whose positive body is false, because every subset of the model satisfies them.
void buildReduct(const std::vector<GroundRule>& rules, AtomSet model, std::vector<PositiveRule>& reduct) {
    reduct.clear();
    for (const GroundRule& rule : rules) {
        if (rule.head != 0 && rule.body.holdsIn(model)) {
            reduct.push_back({rule.head, rule.body.literals.positive});
        }
    }
}

std::vector<AtomSet> answerSetsOf(const GroundProgram& program) {
    std::vector<AtomSet> answerSets;
    std::vector<PositiveRule> reduct;
    const AtomSet end = AtomSet{1} << program.undecidedAtoms.size();
    for (AtomSet candidate = 0; candidate < end; ++candidate) {
        if (isModel(candidate, program.rules)) {
            buildReduct(program.rules, candidate, reduct);
            if (!hasSmallerModel(candidate, reduct)) {
                answerSets.push_back(candidate);
            }
        }
    }
    return answerSets;
}

Cost costOf(AtomSet answerSet, const GroundProgram& program) {
    Cost cost;
    for (const GroundWeakConstraint& constraint : program.weakConstraints) {
        if (constraint.body.holdsIn(answerSet)) {
            cost[constraint.level] += constraint.weight;
        }
    }
    return cost;
}

std::vector<std::string> atomsOf(AtomSet answerSet, const GroundProgram& program) {
    std::vector<std::string> atoms = program.certainAtoms;
    for (std::size_t index = 0; index < program.undecidedAtoms.size(); ++index) {
        if ((answerSet >> index & 1U) != 0) {
            atoms.push_back(program.undecidedAtoms[index]);
        }
    }
    return atoms;
}

} // namespace

Expected solveByBruteForce(const GroundProgram& program) {
    Optimum optimum;
    for (const AtomSet answerSet : answerSetsOf(program)) {
        optimum.offer(atomsOf(answerSet, program), costOf(answerSet, program));
    }
    return std::move(optimum).result();
}

} // namespace dlpa::oracle
