#pragma once

#include "common/containers/hash_index.hpp"
#include "grounder/syntax/rule.hpp"

#include <deque>

namespace dlpa::grounder {

struct PredicateEntry {
    Predicate predicate;
    Location firstUse;
    /// Plain facts skip the syntax tree, since there can be millions of them.
    std::size_t factCount = 0;
    std::vector<Symbol> factArguments;
};

class PredicateTable {
public:
    /// Enters the predicate if it is new.
    PredicateId intern(const Signature& signature, Location use);
    [[nodiscard]] std::optional<PredicateId> find(const Signature& signature) const;

    [[nodiscard]] std::size_t size() const { return entries_.size(); }
    [[nodiscard]] IdRange<PredicateId> ids() const { return IdRange<PredicateId>{size()}; }
    [[nodiscard]] PredicateEntry& operator[](PredicateId id) { return entries_[id]; }
    [[nodiscard]] const PredicateEntry& operator[](PredicateId id) const { return entries_[id]; }
    /// Such as "-p/2".
    [[nodiscard]] std::string describe(PredicateId id) const;

private:
    IdVector<PredicateId, PredicateEntry> entries_;
    HashIndex index_;
};

struct ConstantDefinition {
    Symbol name;
    Term value;
    Location location;
    bool overrides = false; ///< given on the command line
};

/// A program with variables.
struct Program {
    explicit Program(SymbolTable& table) : symbols{table} {}

    /// A variable that occurs nowhere else.
    Term freshVariable(Location location);

    SymbolTable& symbols;
    SourceFiles files;
    PredicateTable predicates;
    std::vector<Rule> rules;
    std::vector<ConstantDefinition> constants;
    std::vector<Term> maxIntDirectives;
    std::optional<Integer> maxInt;
    std::deque<std::string> inventedNames;
};

} // namespace dlpa::grounder
