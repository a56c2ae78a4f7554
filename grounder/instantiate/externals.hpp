#pragma once

#include "grounder/syntax/rule.hpp"

#include <map>
#include <set>

namespace dlpa::grounder {

/// Which atoms are external. One that is declared so stays external until it gets a rule or is released.
class Externals {
public:
    struct Declaration {
        const Rule* origin;
        ExternalValue value;
    };

    /// Of an earlier step.
    [[nodiscard]] bool isOpen(AtomId atom) const { return open_.contains(atom); }
    /// One that has just got a rule may get more until it is solved.
    [[nodiscard]] bool mayDefine(AtomId atom) const { return isOpen(atom) || justDefined_.contains(atom); }

    /// Of several values in one step, the one that says most holds.
    void declare(const Rule& origin, AtomId atom, ExternalValue value);
    /// Takes from the head the atoms that the rule could never support, and notes that the others have a rule.
    /// False if it holds anyway.
    [[nodiscard]] bool noteRule(std::vector<AtomId>& head, std::span<const GroundLiteral> body, HeadKind kind);
    /// At the end of a step, with the atoms before `first` solved: those of its declarations that take effect.
    [[nodiscard]] std::map<AtomId, Declaration> takeDeclared(AtomId first);
    void open(AtomId atom) { open_.insert(atom); }
    void release(AtomId atom) { open_.erase(atom); }
    void define(AtomId atom);
    void closeStep() { justDefined_.clear(); }

private:
    std::set<AtomId> open_;
    std::set<AtomId> justDefined_;
    std::map<AtomId, Declaration> declared_;
    std::vector<AtomId> defined_; ///< in this step
};

} // namespace dlpa::grounder
