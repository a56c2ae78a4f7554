#pragma once

#include "common/program/increment.hpp"
#include "common/program/predicate_pattern.hpp"

namespace dlpa {

struct Selection {
    std::vector<PredicatePattern> filter; ///< empty for all predicates
    bool inputFacts = true;
    bool underscored = true; ///< terms whose text starts with `_`
    /// If the program states a projection, leave out what depends on any atom outside it.
    bool onlyProjected = false;
};

/// An atom or another term that an answer set lists. It points into the program.
struct ShownAtom {
    const Signature* signature; ///< null for a term that has none, such as a number
    std::span<const Symbol> arguments;
    Symbol term; ///< only if there is no signature

    void print(const SymbolTable& symbols, std::string& out) const;
    [[nodiscard]] std::string spelling(const SymbolTable& symbols) const;
};

/// All that an answer set can list, each once and in term order. It is valid until the program changes.
class ShownAtoms {
public:
    /// The terms with one signature, or one term that has none.
    struct Family {
        std::optional<Signature> signature;
        Symbol term;
    };

    ShownAtoms(const GroundProgram& program, const Selection& selection, const Increment& increment = {});

    [[nodiscard]] std::uint32_t size() const { return conditions_.size(); }
    [[nodiscard]] ShownAtom operator[](std::uint32_t index) const;
    /// For each, the literals of which one must hold.
    [[nodiscard]] const Lists<GroundLiteral>& conditions() const { return conditions_; }

private:
    std::vector<Family> families_;
    std::vector<std::uint32_t> familyOf_;
    std::vector<const Symbol*> arguments_;
    Lists<GroundLiteral> conditions_;
};

} // namespace dlpa
