#include "solver/output/printer.hpp"

namespace dlpa::solver {
namespace {

class CompetitionPrinter final : public Printer {
public:
    using Printer::Printer;

    void onAnswer(const Answer& answer) override {
        const AnswerText& words = spell(answer);
        std::string line = "ANSWER\n";
        for (const std::string_view& atom : words.atoms()) {
            line.append(&atom == words.atoms().data() ? "" : " ").append(atom) += '.';
        }
        output().write(line += '\n');
        writeCosts(answer);
    }

    void onOptimum() override { output().write("OPTIMUM\n"); }

    ExitStatus finish(const Summary& summary) override {
        if (summary.stopped) {
            output().write(summary.answers == 0 ? "UNKNOWN\n" : "");
            return ExitStatus::Stopped;
        }
        if (summary.answers == 0) {
            output().write("INCONSISTENT\n");
            return ExitStatus::Inconsistent;
        }
        return summary.optimalAnswers > 0 || (summary.exhausted && options().answerLimit != 1)
                   ? ExitStatus::Exhausted
                   : ExitStatus::AnswerFound;
    }
};

} // namespace

std::unique_ptr<Printer> makeCompetitionPrinter(Output& output, const Options& options) {
    return std::make_unique<CompetitionPrinter>(output, options);
}

} // namespace dlpa::solver
