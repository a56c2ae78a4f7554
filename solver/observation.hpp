#pragma once

#include "solver/solver.hpp"
#include "solver/translate/translation.hpp"

#include <list>

namespace dlpa::solver {

/// What the user gets to see of a model: the shown atoms, or the instances of a query.
class Observation {
public:
    /// Room for one answer, which can be used again for the next.
    struct Text {
        std::vector<std::string_view> atoms;
        std::vector<std::vector<std::string>> substitutions;
        std::list<std::string> instances;
    };

    Observation(const GroundProgram& program, const Options& options, const Translation& translation, Circuit& circuit);

    /// One for each shown atom or instance.
    [[nodiscard]] const std::vector<Literal>& literals() const { return literals_; }
    /// Unless a query is answered.
    [[nodiscard]] std::string_view atom(std::uint32_t index) const { return shown_->text(index); }

    /// `holds` takes an index into literals().
    template <class Holds> void describe(Holds holds, Text& text) const {
        text.atoms.clear();
        for (std::uint32_t index = 0; index < literals_.size(); ++index) {
            if (holds(index)) {
                text.atoms.push_back(shown_ ? atom(index) : describeInstance(index, text));
            }
        }
    }

private:
    std::string_view describeInstance(std::uint32_t index, Text& text) const;

    const SymbolTable& symbols_;
    const std::optional<Question>& question_;
    std::optional<ShownAtoms> shown_;
    std::vector<Literal> literals_;
};

} // namespace dlpa::solver
