#pragma once

#include "common/program/ground_program.hpp"

namespace dlpa::solver {

struct ParsedQuery;
class Vocabulary;

/// A query, ground out.
struct Question {
    struct Instance {
        std::vector<Symbol> values;                   ///< one for each variable
        std::vector<std::vector<GroundLiteral>> ways; ///< it holds if one of these conjunctions does
    };

    std::string text;
    std::vector<std::string> variables;
    std::vector<Instance> instances; ///< in term order
};

/// The query that the program was ground with.
[[nodiscard]] std::optional<Question> storedQuestion(const GroundProgram& program);

/// Matches --query against the program's atoms and shown terms. Throws Failure.
[[nodiscard]] Question askedQuestion(const std::string& text, const ParsedQuery& query, GroundProgram& program);

/// A literal that the answer sets must satisfy, and clauses that say so.
struct Assumption {
    std::string text;
    std::vector<std::vector<GroundLiteral>> clauses;
    bool setsExternals = false; ///< where it is about one, it takes the place of that atom's value
};

/// The values of the program's externals, but for those that are free or that an assumption sets.
[[nodiscard]] std::vector<GroundLiteral> externalValues(const GroundProgram& program,
                                                        std::span<const Assumption> assumptions);

/// Reads the text of --assume. Throws Failure, also for an atom that the program lacks and no step can bring.
[[nodiscard]] std::vector<Assumption> assumptionsIn(const std::string& text, GroundProgram& program,
                                                    const Vocabulary& vocabulary);

} // namespace dlpa::solver
