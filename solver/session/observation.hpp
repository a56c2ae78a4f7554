#pragma once

#include "solver/task/answer.hpp"
#include "solver/translate/translation.hpp"

#include <list>

namespace dlpa::solver {

/// What the user gets to see of a model: the shown atoms, or the instances of a query.
class Observation {
public:
    /// Room for one answer, which can be used again for the next.
    struct Text {
        std::vector<std::uint32_t> indices;
        std::vector<std::string_view> atoms;
        std::vector<std::vector<std::string>> substitutions;
        std::list<std::string> instances;
    };

    Observation(const GroundProgram& program, const Options& options);

    /// The shown atoms or the instances are numbered below this.
    [[nodiscard]] std::uint32_t size() const { return shown_ ? shown_->size() : size32(question_->instances); }
    /// One for each.
    [[nodiscard]] std::vector<Literal> literals(const Translation& translation, Circuit& circuit) const;
    /// Unless a query is answered.
    [[nodiscard]] std::string_view atom(std::uint32_t index) const { return shown_->text(index); }

    /// `holds` takes an index. The answer lasts as long as the text, and has no costs yet.
    template <class Holds> [[nodiscard]] Answer describe(Holds holds, Text& text) const {
        text.indices.clear();
        for (std::uint32_t index = 0, end = size(); index < end; ++index) {
            if (holds(index)) {
                text.indices.push_back(index);
            }
        }
        return spell(text);
    }
    /// Likewise, from the indices that the text has.
    [[nodiscard]] Answer spell(Text& text) const;

private:
    std::string_view describeInstance(std::uint32_t index, Text& text) const;

    const SymbolTable& symbols_;
    const std::optional<Question>& question_;
    std::optional<ShownAtoms> shown_;
};

} // namespace dlpa::solver
