#include "solver/output/printer.hpp"

#include <utility>

namespace dlpa::solver {
namespace {

class FactsPrinter final : public Printer {
public:
    using Printer::Printer;

    void onAnswer(const Answer& answer) override {
        const AnswerText& words = spell(answer);
        std::string lines = std::exchange(wroteAnswer_, true) ? "\n" : "";
        for (const std::string_view atom : words.atoms()) {
            lines.append(atom) += ".\n";
        }
        output().write(lines);
    }

    ExitStatus finish(const Summary& summary) override {
        if (summary.stopped) {
            writeDoubts(summary);
        } else if (summary.answers == 0) {
            output().write("INCOHERENT\n");
        }
        return ExitStatus::Finished;
    }

private:
    bool wroteAnswer_ = false;
};

} // namespace

std::unique_ptr<Printer> makeFactsPrinter(Output& output, const Options& options) {
    return std::make_unique<FactsPrinter>(output, options);
}

} // namespace dlpa::solver
