#include "common/base/formatted.hpp"
#include "solver/output/printer.hpp"
#include "solver/query/syntax.hpp"

namespace dlpa::solver {
namespace {

class TextPrinter final : public Printer {
public:
    using Printer::Printer;

    void onAnswer(const Answer& answer) override {
        if (options().question) {
            writeVerdict(*options().question, answer);
        } else {
            line_ = "{";
            for (const std::string_view& atom : answer.atoms) {
                line_.append(&atom == answer.atoms.data() ? "" : ", ").append(atom);
            }
            output().write(line_ += "}\n");
        }
        writeCosts(answer);
        if (!answer.costShares.empty()) {
            output().write(describe(answer.costShares));
        }
    }

    [[nodiscard]] bool showsExplanations() const override { return true; }

    void onOptimum() override { output().write("OPTIMUM\n"); }

    ExitStatus finish(const Summary& summary) override {
        if (summary.stopped) {
            writeDoubts(summary);
        } else if (summary.answers == 0) {
            output().write("INCOHERENT\n" + (summary.explanation ? describe(*summary.explanation) : ""));
        }
        return ExitStatus::Finished;
    }

private:
    void writeVerdict(const Question& question, const Answer& answer) {
        if (question.variables.empty() || answer.substitutions.empty()) {
            output().write(formatted("{} is {} {}.\n", instantiated(question.text, {}, {}),
                                     options().mode == Mode::Brave ? "bravely" : "cautiously",
                                     !answer.substitutions.empty()));
            return;
        }
        for (const std::vector<std::string>& values : answer.substitutions) {
            for (std::size_t index = 0; index < values.size(); ++index) {
                output().write(formatted("{} = {}{}", question.variables[index], values[index],
                                         index + 1 < values.size() ? ", " : "\n"));
            }
        }
    }

    std::string line_;
};

} // namespace

std::unique_ptr<Printer> makeTextPrinter(Output& output, const Options& options) {
    return std::make_unique<TextPrinter>(output, options);
}

} // namespace dlpa::solver
