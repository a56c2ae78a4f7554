#pragma once

#include "common/containers/id_window.hpp"
#include "common/program/increment.hpp"

namespace dlpa::solver {

/// The rules of an increment with no atom twice in a head, and how many of them each atom has.
class Rules {
public:
    /// The rules that are `waived`, if that is not empty, are read as choices. So is the stand-in of an external.
    Rules(const GroundProgram& program, Increment increment, const std::vector<bool>& waived)
        : program_{program}, increment_{increment}, waived_{waived},
          counts_{increment.firstAtom, program.atomLimit(), 0}, guessed_{increment.firstAtom, program.atomLimit(),
                                                                         false} {
        forEach([&](const GroundRule& rule) {
            for (const AtomId atom : rule.head) {
                ++counts_.at(atom);
                if (rule.kind == HeadKind::Choice || rule.head.size() > 1) {
                    guessed_.set(atom, true);
                }
            }
        });
    }

    [[nodiscard]] const GroundProgram& program() const { return program_; }
    [[nodiscard]] const Increment& increment() const { return increment_; }
    [[nodiscard]] std::uint32_t count(AtomId atom) const { return counts_.get(atom); }
    [[nodiscard]] bool isGuessed(AtomId atom) const { return guessed_.get(atom); }
    /// An atom with one rule is equivalent to that rule's support.
    [[nodiscard]] bool defines(const GroundRule& rule, AtomId atom) const {
        return rule.kind == HeadKind::Disjunction && count(atom) == 1;
    }

    /// Its head may repeat an atom.
    [[nodiscard]] GroundRule operator[](std::uint32_t index) const {
        GroundRule rule = program_.rule(index);
        rule.kind =
            (!waived_.empty() && waived_[index]) || program_.standsInForExternal(rule) ? HeadKind::Choice : rule.kind;
        return rule;
    }

    template <class Visit> void forEach(Visit visit) {
        for (std::uint32_t index = increment_.firstRule; index < program_.ruleCount(); ++index) {
            GroundRule rule = (*this)[index];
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
    Increment increment_;
    const std::vector<bool>& waived_;
    IdWindow<AtomId, std::uint32_t> counts_;
    IdWindow<AtomId, bool> guessed_;
    std::vector<AtomId> distinctHead_;
};

} // namespace dlpa::solver
