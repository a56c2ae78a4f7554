#pragma once

#include "common/program/ground_program.hpp"

namespace dlpa::solver {

/// The rules of a program with no atom twice in a head, and how many of them each atom has.
class Rules {
public:
    explicit Rules(const GroundProgram& program)
        : program_{program}, counts_(program.atomLimit(), 0), guessed_(program.atomLimit(), false) {
        forEach([&](const GroundRule& rule) {
            for (const AtomId atom : rule.head) {
                ++counts_[atom];
                if (rule.kind == HeadKind::Choice || rule.head.size() > 1) {
                    guessed_[atom] = true;
                }
            }
        });
    }

    [[nodiscard]] const GroundProgram& program() const { return program_; }
    [[nodiscard]] std::uint32_t count(AtomId atom) const { return counts_[atom]; }
    [[nodiscard]] bool isGuessed(AtomId atom) const { return guessed_[atom]; }
    /// An atom with one rule is equivalent to that rule's support.
    [[nodiscard]] bool defines(const GroundRule& rule, AtomId atom) const {
        return rule.kind == HeadKind::Disjunction && counts_[atom] == 1;
    }

    template <class Visit> void forEach(Visit visit) {
        for (std::uint32_t index = 0; index < program_.ruleCount(); ++index) {
            GroundRule rule = program_.rule(index);
            if (rule.head.size() > 1) {
                distinctHead_.assign(rule.head.begin(), rule.head.end());
                sortAndDeduplicate(distinctHead_);
                rule.head = distinctHead_;
            }
            visit(rule);
        }
    }

private:
    const GroundProgram& program_;
    IdVector<AtomId, std::uint32_t> counts_;
    IdVector<AtomId, bool> guessed_;
    std::vector<AtomId> distinctHead_;
};

} // namespace dlpa::solver
