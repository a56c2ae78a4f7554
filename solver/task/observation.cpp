#include "solver/task/observation.hpp"

namespace dlpa::solver {

Observation::Observation(const GroundProgram& program, const Options& options)
    : program_{program}, selection_{options.selection}, question_{options.question && options.mode != Mode::AnswerSets
                                                                      ? &*options.question
                                                                      : nullptr} {}

void Observation::list() const {
    if (const std::lock_guard lock{mutex_}; !shown_) {
        shown_.emplace(program_, selection_);
        isListed_.store(true, std::memory_order_release);
    }
}

void Observation::select(const Model& model, const Translation& translation,
                         std::vector<std::uint32_t>& indices) const {
    assert(question_ == nullptr);
    const Lists<GroundLiteral>& conditions = shown().conditions();
    const auto holds = [&](GroundLiteral way) { return model.isTrue(translation.literalOf(way)); };
    select([&](std::uint32_t index) { return std::ranges::any_of(conditions[index], holds); }, indices);
}

std::vector<Literal> Observation::literals(const Translation& translation, Circuit& circuit) const {
    std::vector<Literal> literals;
    literals.reserve(size());
    for (std::uint32_t index = 0; index < size(); ++index) {
        if (question_ == nullptr) {
            const std::span<const GroundLiteral> ways = shown().conditions()[index];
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

void Observation::appendAtoms(std::vector<AtomId>& atoms) const {
    const auto append = [&](std::span<const GroundLiteral> literals) {
        std::ranges::transform(literals, std::back_inserter(atoms), &GroundLiteral::id);
    };
    for (std::uint32_t index = 0; index < size(); ++index) {
        if (question_ != nullptr) {
            std::ranges::for_each(question_->instances[index].ways, append);
        } else {
            append(shown().conditions()[index]);
        }
    }
}

} // namespace dlpa::solver
