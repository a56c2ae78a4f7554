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
};

/// Reads the text of --assume. Throws Failure, also for an atom that the program lacks.
[[nodiscard]] std::vector<Assumption> assumptionsIn(const std::string& text, GroundProgram& program,
                                                    const Vocabulary& vocabulary);

} // namespace dlpa::solver
