#include "solver/output/answer_text.hpp"

#include "solver/query/syntax.hpp"

namespace dlpa::solver {

void AnswerText::spell(const Answer& answer) {
    if (observation_ != answer.observation) {
        observation_ = answer.observation;
        spellings_.clear();
        extents_.assign(observation_->size(), {});
    }
    const SymbolTable& symbols = observation_->symbols();
    const Question* question = observation_->question();
    substitutions_.assign(question != nullptr ? answer.size() : 0, {});
    for (std::size_t position = 0; position < substitutions_.size(); ++position) {
        std::ranges::transform(answer.values(position), std::back_inserter(substitutions_[position]),
                               [&](Symbol value) { return symbols.spelling(value); });
    }
    for (std::size_t position = 0; position < answer.size(); ++position) {
        if (Extent& extent = extents_[answer.indices[position]]; extent.start == unspelt) {
            extent.start = spellings_.size();
            if (question != nullptr) {
                spellings_ += instantiated(question->text, question->variables, substitutions_[position]);
            } else {
                answer.atom(position).print(symbols, spellings_);
            }
            extent.size = spellings_.size() - extent.start;
        }
    }
    atoms_.resize(answer.size());
    std::ranges::transform(answer.indices, atoms_.begin(), [&](std::uint32_t index) {
        return std::string_view{spellings_.data() + extents_[index].start, extents_[index].size};
    });
}

} // namespace dlpa::solver
