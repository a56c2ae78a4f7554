#include "solver/output/printer.hpp"

#include "common/base/formatted.hpp"

namespace dlpa::solver {

void Printer::writeCosts(const Answer& answer) {
    if (answer.costs.empty()) {
        return;
    }
    output_.write("COST");
    for (const auto [level, weight] : answer.costs) {
        output_.write(formatted(" {}@{}", weight, level));
    }
    output_.write(answer.optimal ? "\nOPTIMUM\n" : "\n");
}

void Printer::writeDoubts(const Summary& summary) {
    if (summary.answers == 0) {
        output_.write("UNKNOWN\n");
    } else if (summary.optimalAnswers == 0 && !summary.lowerBounds.empty()) {
        output_.write("NOT PROVEN, AT LEAST");
        for (const auto [level, weight] : summary.lowerBounds) {
            output_.write(formatted(" {}@{}", weight, level));
        }
        output_.write("\n");
    }
}

std::unique_ptr<Printer> makePrinter(std::string_view format, Output& output, const Options& options,
                                     Invocation invocation) {
    if (format == "json") {
        return makeJsonPrinter(output, options, std::move(invocation));
    }
    if (format == "facts") {
        return makeFactsPrinter(output, options);
    }
    return (format == "text" ? makeTextPrinter : makeCompetitionPrinter)(output, options);
}

} // namespace dlpa::solver
