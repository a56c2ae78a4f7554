#pragma once

#include "common/diagnostics/warning.hpp"
#include "common/program/ground_program.hpp"
#include "common/program/predicate_pattern.hpp"
#include "solver/query/syntax.hpp"

namespace dlpa::solver {

/// The names in a ground program, against which those on a command line are checked.
class Vocabulary {
public:
    /// Make it before a query adds its own symbols to the program.
    explicit Vocabulary(const GroundProgram& program) : program_{program}, symbolCount_{program.symbols().size()} {}

    void checkFilter(std::span<const PredicatePattern> filter, WarningReporter& warnings) const;
    void checkQuery(const ParsedQuery& query, WarningReporter& warnings) const;

    [[nodiscard]] bool hasPredicateOf(const Pattern& atom) const;
    /// "did you mean ...?" for an atom with a predicate or a constant that the program lacks, if one is near.
    [[nodiscard]] std::optional<std::string> suggestionFor(const Pattern& atom) const;

private:
    struct Misspelling {
        Symbol written;
        Symbol meant;
    };

    /// Of the user's predicates and of the shown terms, each once.
    [[nodiscard]] std::vector<Signature> signatures(bool evenHidden) const;
    [[nodiscard]] bool mayBeShownTerm(std::string_view name) const;
    [[nodiscard]] PredicatePattern predicateOf(const Pattern& atom) const;
    void warnIfUnknown(const PredicatePattern& predicate, std::span<const Signature> known, std::string_view option,
                       WarningReporter& warnings) const;
    void findMisspellings(const Pattern& term, std::vector<Misspelling>& found) const;

    const GroundProgram& program_;
    std::uint32_t symbolCount_;
};

} // namespace dlpa::solver
