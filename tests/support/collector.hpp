#pragma once

#include "solver/output/answer_text.hpp"
#include "tests/support/pipeline.hpp"

namespace dlpa::test {

class Collector final : public solver::AnswerListener {
public:
    explicit Collector(AnswerSets& answers) : answers_{answers} {}
    void onAnswer(const solver::Answer& answer) override {
        text_.spell(answer);
        answers_.emplace_back(text_.atoms().begin(), text_.atoms().end());
    }

private:
    AnswerSets& answers_;
    solver::AnswerText text_;
};

} // namespace dlpa::test
