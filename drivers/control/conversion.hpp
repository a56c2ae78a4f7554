// Between the terms of a client and the symbols of one table.
#pragma once

#include "common/program/shown_atoms.hpp"
#include "drivers/control/term.hpp"

namespace dlpa::control {

[[nodiscard]] Term termOf(Symbol symbol, const SymbolTable& symbols);
[[nodiscard]] Term termOf(const Signature& signature, std::span<const Symbol> arguments, const SymbolTable& symbols);
[[nodiscard]] Term termOf(const ShownAtom& atom, const SymbolTable& symbols);

[[nodiscard]] Symbol symbolOf(const Term& term, SymbolTable& symbols);

// Of a function, which as an atom needs no symbol of its own.
/// Its name lasts as long as the term.
[[nodiscard]] Signature signatureOf(const Term& atom);
[[nodiscard]] std::vector<Symbol> argumentsOf(const Term& atom, SymbolTable& symbols);
/// It adds nothing to the table, and gives nothing if that lacks one.
[[nodiscard]] std::optional<std::vector<Symbol>> findArgumentsOf(const Term& atom, const SymbolTable& symbols);

} // namespace dlpa::control
