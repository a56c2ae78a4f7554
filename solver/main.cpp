#include "common/command_line.hpp"
#include "common/failure.hpp"
#include "common/program/load.hpp"
#include "common/tool.hpp"
#include "solver/output/printer.hpp"

#include <fmt/core.h>

namespace dlpa::solver {
namespace {

struct Arguments {
    std::string file = "-";
    std::string format = "text";
    bool statistics = false;
    Options options;
};

Arguments readArguments(int argc, const char* const* argv) {
    Arguments arguments;
    std::optional<Integer> limit;
    bool noFacts = false;
    bool brave = false;
    bool cautious = false;
    CommandLine line{"dlpa-solve", "Finds the answer sets of a ground program.",
                     "  dlpa-ground encoding.dl data.dl | dlpa-solve\n"
                     "  dlpa-solve -n 0 --filter at/2 --format=json program.dlpg"};
    line.file(arguments.file, "The ground program; none, or -, is standard input");
    line.naturalNumber("-n,--models", "N", limit, "Print at most N answer sets; 0 for all (default 1)");
    line.choice("--format", {"text", "json"}, arguments.format, "How to print them (default text)");
    line.predicates("--filter", arguments.options.selection.filter, "Print only these predicates");
    line.flag("--no-facts", noFacts, "Leave out the facts of the input");
    line.flag("--brave", brave, "Print the atoms that are in some answer set");
    line.flag("--cautious", cautious, "Print the atoms that are in every answer set");
    line.flag("--stats", arguments.statistics, "Print figures on the search to standard error");
    line.parse(argc, argv);

    Options& options = arguments.options;
    options.answerLimit = limit.value_or(1);
    options.selection.inputFacts = !noFacts;
    if (brave && cautious) {
        line.reject("--brave and --cautious exclude each other");
    }
    if (brave || cautious) {
        options.mode = brave ? Mode::Brave : Mode::Cautious;
    }
    return arguments;
}

ExitStatus run(const Arguments& arguments) {
    Input input{arguments.file};
    FileOutput output{"-"};
    const std::unique_ptr<Printer> printer = arguments.format == "json"
                                                 ? makeJsonPrinter(output, input.name(), arguments.options.mode)
                                                 : makeTextPrinter(output);
    const GroundProgram program = loadProgram(input);
    const Summary summary = solve(program, arguments.options, *printer);
    printer->finish(summary);
    output.commit();
    if (arguments.statistics) {
        printStatistics({{"answers", summary.answers},
                         {"variables", summary.variables},
                         {"loops", summary.loops},
                         {"with head cycles", summary.loopsWithHeadCycles},
                         {"decisions", summary.search.decisions},
                         {"conflicts", summary.search.conflicts},
                         {"restarts", summary.search.restarts},
                         {"reductions", summary.search.reductions},
                         {"minimality checks", summary.search.modelChecks}});
    }
    return ExitStatus::Finished;
}

} // namespace
} // namespace dlpa::solver

int main(int argc, char** argv) {
    using namespace dlpa::solver;
    return dlpa::runTool("dlpa-solve", [&] { return run(readArguments(argc, argv)); });
}
