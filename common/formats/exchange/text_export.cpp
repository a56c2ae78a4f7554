// A whole ground program as source text. One in steps becomes the program that is solved after its last step.
#include "common/base/formatted.hpp"
#include "common/formats/exchange/exchange.hpp"
#include "common/formats/exchange/text_writer.hpp"

namespace dlpa {
namespace {

class TextExport final : public StepWriter {
public:
    TextExport(const GroundProgram& program, Output& output) : program_{program}, output_{output} {}

    void writeStep(const Increment& step) override { starts_.push_back(step); }

    void finish() override {
        // Held back, since a refusal must not leave what looks like a whole program.
        StringOutput text;
        text.write("% dialect: core2\n");
        TextWriter writer{program_, text};
        for (const PredicateId predicate : program_.predicates()) {
            writer.writeFacts(predicate);
        }
        starts_.push_back(Increment::after(program_));
        for (std::size_t step = 0; step + 1 < starts_.size(); ++step) {
            text.write(program_.isInSteps() ? formatted("% step {}\n", step) : "");
            writeStatements(starts_[step], starts_[step + 1], writer);
        }
        for (const auto& [atom, value] : program_.externals()) {
            writer.writeExternal({atom, value});
        }
        writer.writeOutput();
        output_.write(text.content());
    }

private:
    void writeStatements(const Increment& from, const Increment& to, TextWriter& writer) const {
        for (std::uint32_t index = from.firstRule; index < to.firstRule; ++index) {
            writer.writeRule(index);
        }
        for (std::uint32_t index = from.firstWeakConstraint; index < to.firstWeakConstraint; ++index) {
            writer.writeWeakConstraint(index);
        }
        for (std::uint32_t index = from.firstEdge; index < to.firstEdge; ++index) {
            writer.writeEdge(program_.edges()[index]);
        }
        for (std::uint32_t index = from.firstHeuristic; index < to.firstHeuristic; ++index) {
            writer.writeHeuristic(program_.heuristic(index));
        }
    }

    const GroundProgram& program_;
    Output& output_;
    std::vector<Increment> starts_;
};

} // namespace

std::unique_ptr<StepWriter> makeTextWriter(const GroundProgram& program, Output& output) {
    return std::make_unique<TextExport>(program, output);
}

} // namespace dlpa
