#pragma once

#include "grounder/analyse/name_uses.hpp"

namespace dlpa::grounder {

/// Warns of a constant, string or function name that occurs once, and is a slip away from one that fits its place.
///
/// It works in two steps, since #const takes the names out of the rules before the tables are read.
class ConstantSpelling {
public:
    /// Takes in the program as the user wrote it.
    explicit ConstantSpelling(Program& program);
    /// Takes in the facts that have been added since, and warns.
    void check() &&;

private:
    void countFacts();
    void count(Symbol name);
    [[nodiscard]] std::uint8_t countOf(Symbol name) const;
    template <class Visit> void forEachUse(const Visit& visit);
    [[nodiscard]] std::vector<NameUse> findSuspects();
    [[nodiscard]] Location locate(const NameUse& use) const;

    Program& program_;
    Positions positions_;
    std::vector<NameUse> inRules_;
    std::vector<std::uint8_t> counts_; ///< by the entry of the symbol, up to 2
    IdVector<PredicateId, std::size_t> countedFacts_;
};

} // namespace dlpa::grounder
