#include "solver/output/printer.hpp"

#include <fmt/core.h>

namespace dlpa::solver {
namespace {

class TextPrinter final : public Printer {
public:
    using Printer::Printer;

    void onAnswer(const Answer& answer) override {
        line_ = "{";
        for (const std::string_view& atom : answer.atoms) {
            line_.append(&atom == answer.atoms.data() ? "" : ", ").append(atom);
        }
        line_ += "}\n";
        if (!answer.costs.empty()) {
            line_ += "COST";
            for (const auto [level, weight] : answer.costs) {
                line_ += fmt::format(" {}@{}", weight, level);
            }
            line_ += "\nOPTIMUM\n";
        }
        output().write(line_);
    }

    void finish(const Summary& summary) override {
        if (summary.answers == 0) {
            output().write("INCOHERENT\n");
        }
    }

private:
    std::string line_;
};

} // namespace

std::unique_ptr<Printer> makeTextPrinter(Output& output) {
    return std::make_unique<TextPrinter>(output);
}

} // namespace dlpa::solver
