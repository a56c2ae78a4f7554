#pragma once

#include "common/program/builder.hpp"
#include "grounder/instantiate/store.hpp"

namespace dlpa::control {

/// Adds ground statements to a program in steps, and keeps the grounder and the program in agreement about them.
/// What is refused throws Failure and changes nothing.
class Assembler {
public:
    Assembler(grounder::Store& store, GroundProgram& program, ProgramBuilder& builder)
        : store_{store}, program_{program}, builder_{builder} {}

    [[nodiscard]] grounder::Store& store() const { return store_; }
    [[nodiscard]] SymbolTable& symbols() const { return program_.symbols(); }
    /// For the records that define no atom.
    [[nodiscard]] ProgramBuilder& builder() const { return builder_; }

    /// Throws Failure unless an atom can have it.
    [[nodiscard]] PredicateId predicate(const Signature& signature, Visibility visibility = Visibility::Shown) const;
    /// Throws Failure if one is an atom that may get no rule.
    void checkFacts(PredicateId predicate, Tuples arguments) const;
    void addFacts(PredicateId predicate, Tuples arguments) const {
        checkFacts(predicate, arguments);
        store_.addFacts(predicate, arguments);
    }
    /// Any literal may be alwaysTrue, and those of the body neverTrue.
    void addRule(HeadKind kind, std::span<const GroundLiteral> head, std::span<const GroundLiteral> body,
                 SourceId source = {}) const;
    /// It has no effect on an atom that has a rule, or that was solved while it was not external.
    void setExternal(GroundLiteral atom, ExternalValue value) const;
    [[nodiscard]] GroundLiteral conjunction(std::span<const GroundLiteral> literals) const;

private:
    void checkDefinable(GroundLiteral atom) const;

    grounder::Store& store_;
    GroundProgram& program_;
    ProgramBuilder& builder_;
};

} // namespace dlpa::control
