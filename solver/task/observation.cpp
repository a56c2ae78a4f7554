#include "solver/task/observation.hpp"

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

void Observation::appendAtoms(bool all, std::vector<AtomId>& atoms) const {
    const auto append = [&](std::span<const GroundLiteral> literals) {
        std::ranges::transform(literals, std::back_inserter(atoms), &GroundLiteral::id);
    };
    for (std::uint32_t index = 0; index < size(); ++index) {
        if (!shown_) {
            std::ranges::for_each(question_->instances[index].ways, append);
        } else if (all || shown_->conditions()[index].size() > 1) {
            append(shown_->conditions()[index]);
        }
    }
}

} // namespace dlpa::solver
