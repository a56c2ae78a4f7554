#include "solver/session/observation.hpp"

#include "solver/query/syntax.hpp"

namespace dlpa::solver {

Observation::Observation(const GroundProgram& program, const Options& options)
    : symbols_{program.symbols()}, question_{options.question} {
    if (!question_ || options.mode == Mode::AnswerSets) {
        shown_.emplace(program, options.selection);
    }
}

std::vector<Literal> Observation::literals(const Translation& translation, Circuit& circuit) const {
    std::vector<Literal> literals;
    literals.reserve(size());
    for (std::uint32_t index = 0; index < size(); ++index) {
        if (shown_) {
            const std::span<const GroundLiteral> ways = shown_->conditions()[index];
            literals.push_back(ways.size() == 1 ? translation.literalOf(ways.front())
                                                : circuit.disjunction(translation.literalsOf(ways)));
        } else {
            std::vector<Literal> ways;
            std::ranges::transform(question_->instances[index].ways, std::back_inserter(ways),
                                   [&](const auto& way) { return circuit.conjunction(translation.literalsOf(way)); });
            literals.push_back(circuit.disjunction(ways));
        }
    }
    return literals;
}

Answer Observation::spell(Text& text) const {
    text.atoms.resize(text.indices.size());
    std::ranges::transform(text.indices, text.atoms.begin(),
                           [&](std::uint32_t index) { return shown_ ? atom(index) : describeInstance(index, text); });
    return {.atoms = text.atoms, .indices = text.indices, .substitutions = text.substitutions};
}

std::string_view Observation::describeInstance(std::uint32_t index, Text& text) const {
    std::ranges::transform(question_->instances[index].values, std::back_inserter(text.substitutions.emplace_back()),
                           [&](Symbol value) { return symbols_.spelling(value); });
    return text.instances.emplace_back(instantiated(question_->text, question_->variables, text.substitutions.back()));
}

} // namespace dlpa::solver
