#include "solver/observation.hpp"

#include "solver/query/syntax.hpp"

namespace dlpa::solver {

Observation::Observation(const GroundProgram& program, const Options& options, const Translation& translation,
                         Circuit& circuit)
    : symbols_{program.symbols()}, question_{options.question} {
    if (question_ && options.mode != Mode::AnswerSets) {
        for (const Question::Instance& instance : question_->instances) {
            std::vector<Literal> ways;
            std::ranges::transform(instance.ways, std::back_inserter(ways),
                                   [&](const auto& way) { return circuit.conjunction(translation.literalsOf(way)); });
            literals_.push_back(circuit.disjunction(ways));
        }
        return;
    }
    const Lists<GroundLiteral>& conditions = shown_.emplace(program, options.selection).conditions();
    literals_.reserve(conditions.size());
    for (std::uint32_t atom = 0; atom < conditions.size(); ++atom) {
        const std::span<const GroundLiteral> ways = conditions[atom];
        literals_.push_back(ways.size() == 1 ? translation.literalOf(ways.front())
                                             : circuit.disjunction(translation.literalsOf(ways)));
    }
}

std::string_view Observation::describeInstance(std::uint32_t index, Text& text) const {
    std::ranges::transform(question_->instances[index].values, std::back_inserter(text.substitutions.emplace_back()),
                           [&](Symbol value) { return symbols_.spelling(value); });
    return text.instances.emplace_back(instantiated(question_->text, question_->variables, text.substitutions.back()));
}

} // namespace dlpa::solver
