#pragma once

#include "common/program/increment.hpp"

#include <set>

namespace dlpa::solver {

/// The externals that a translation has left free, and what depends on them.
///
/// Defining one only adds constraints on its variable. So the translation can go on, unless that closes a positive loop
/// with what came before.
class FreeExternals {
public:
    [[nodiscard]] const std::set<AtomId>& atoms() const { return atoms_; }

    /// Whether all old atoms that the increment derives are among them. Each answer set then still extends an old one.
    [[nodiscard]] bool cover(const GroundProgram& program, const Increment& increment) const;
    /// Whether one that the increment defines may come to depend positively on itself.
    [[nodiscard]] bool mayCloseLoop(const GroundProgram& program, const Increment& increment) const;
    /// Takes the increment in, and returns those that it releases.
    std::vector<AtomId> update(const GroundProgram& program, const Increment& increment);

private:
    /// The atoms that the increment makes depend positively on some old atom that rests on an external, or on these.
    [[nodiscard]] std::vector<AtomId> dependents(const GroundProgram& program, const Increment& increment,
                                                 std::span<const AtomId> newExternals) const;

    std::set<AtomId> atoms_;
    IdVector<AtomId, bool> restsOnExternal_; ///< positively, on an atom that is or was one, or is one itself
};

} // namespace dlpa::solver
