#include "common/command_line.hpp"
#include "common/failure.hpp"
#include "common/program/load.hpp"
#include "common/status_line.hpp"
#include "common/tool.hpp"
#include "common/watchdog.hpp"
#include "solver/output/csv_printer.hpp"
#include "solver/output/supervisor.hpp"
#include "solver/query/dlv_modes.hpp"

#include <fmt/core.h>

#include <charconv>

namespace dlpa::solver {
namespace {

struct Arguments {
    std::string file = "-";
    std::string format = "text";
    std::string csvFolder;
    std::optional<Integer> answerLimit;
    std::string query;
    std::vector<std::string> assumptions;
    bool statistics = false;
    ResourceLimits limits;
    DlvModes dlv;
    Options options;
};

/// Reads a list such as "5@2,0@1".
bool parseCostBounds(std::string_view text, std::vector<Cost>& bounds) {
    const auto number = [&](Integer& value) {
        text.remove_prefix(std::min(text.find_first_not_of(' '), text.size()));
        const auto [stop, error] = std::from_chars(text.begin(), text.end(), value);
        text = {stop, text.end()};
        return error == std::errc{};
    };
    const auto skip = [&](char separator) {
        const bool found = text.starts_with(separator);
        text.remove_prefix(found ? 1 : 0);
        return found;
    };
    do {
        Cost& bound = bounds.emplace_back();
        if (!number(bound.weight) || !skip('@') || !number(bound.level)) {
            return false;
        }
    } while (skip(','));
    return text.empty();
}

Arguments readArguments(int argc, const char* const* argv) {
    Arguments arguments;
    std::vector<std::string> costBounds;
    std::optional<Integer> seed;
    bool noFacts = false;
    bool brave = false;
    bool cautious = false;
    CommandLine line{"dlpa-solve", "Finds the answer sets of a ground program.",
                     "  dlpa-ground encoding.dl data.dl | dlpa-solve\n"
                     "  dlpa-solve -n 0 --filter at/2 --format=json program.dlpg"};
    line.file(arguments.file, "The ground program; none, or -, is standard input");
    line.naturalNumber("-n,--models", "N", arguments.answerLimit, "Print at most N answer sets; 0 for all (default 1)");
    line.choice("--format", {"text", "json", "dlv", "competition"}, arguments.format,
                "How to print them (default text)");
    line.predicates("--filter", arguments.options.selection.filter, "Print only these predicates");
    line.text("--csv-dir", "DIR", arguments.csvFolder,
              "Also write the answer into DIR, a CSV table for each predicate");
    line.flag("--no-facts", noFacts, "Leave out the facts of the input");
    line.flag("--brave", brave, "Print the atoms that are in some answer set");
    line.flag("--cautious", cautious, "Print the atoms that are in every answer set");
    line.flag("--project", arguments.options.project,
              "Count answer sets as one if they agree on #project, or else on what is shown");
    line.text("--query", "'p(X), not q(X)'", arguments.query,
              "Print the substitutions under which this holds (default --cautious)");
    line.texts("--assume", "'a, not b'", arguments.assumptions, "Keep only the answer sets in which this holds");
    line.texts("--cost-bound", "W@L,...", costBounds,
               "Keep the answer sets that cost at most W at level L, optimal or not");
    line.flag("--improving", arguments.options.improving,
              "Also print each better answer set on the way to the optimum");
    line.flag("--explain", arguments.options.explain, "Say why there is no answer set, or what makes up its cost");
    line.flag("--verify", arguments.options.verify, "Check each answer set and its cost against the definition");
    line.naturalNumber("--seed", "N", seed, "Search in another order; one seed always gives one result (default 0)");
    line.seconds("--time-limit", arguments.limits.seconds, "Stop after S seconds, with the best answer so far");
    line.naturalNumber("--memory-limit", "MB", arguments.limits.megabytes, "Likewise once this much memory is in use");
    line.flag("--stats", arguments.statistics, "Print figures on the search to standard error");
    arguments.dlv.declare(line);
    line.parse(argc, argv);
    arguments.dlv.requireFormat(arguments.format, line);

    Options& options = arguments.options;
    options.answerLimit = arguments.answerLimit.value_or(1);
    options.search.seed = seed.value_or(0);
    options.selection.inputFacts = !noFacts;
    if (brave && cautious) {
        line.reject("--brave and --cautious exclude each other");
    }
    if (brave || cautious) {
        options.mode = brave ? Mode::Brave : Mode::Cautious;
    }
    for (const std::string& bounds : costBounds) {
        if (!parseCostBounds(bounds, options.costBounds)) {
            line.reject(fmt::format("--cost-bound: '{}' is not a list such as 5@2,0@1", printable(bounds)));
        }
    }
    return arguments;
}

/// Adds what the options say about this program.
void resolve(Arguments& arguments, GroundProgram& program) {
    Options& options = arguments.options;
    const bool onlyForQuery = program.header().onlyForQuery;
    if (onlyForQuery && (!program.query() || !arguments.query.empty() || !arguments.assumptions.empty())) {
        throw Failure{"dlpa-solve",
                      "this program was ground only as far as its own query needs, so it cannot answer anything else",
                      "ground it again with --no-magic"};
    }
    if (!arguments.query.empty()) {
        options.question = askedQuestion(arguments.query, program);
    } else if (onlyForQuery || options.mode != Mode::AnswerSets || !arguments.answerLimit) {
        options.question = storedQuestion(program);
    }
    if (options.question && options.mode == Mode::AnswerSets) {
        options.mode = Mode::Cautious;
    }
    for (const std::string& assumed : arguments.assumptions) {
        std::ranges::move(assumptionsIn(assumed, program), std::back_inserter(options.assumptions));
    }
}

std::unique_ptr<Printer> makePrinter(const Arguments& arguments, const std::string& inputName, Output& output) {
    if (arguments.format == "json") {
        return makeJsonPrinter(output, arguments.options, inputName);
    }
    if (arguments.format == "dlv") {
        return makeDlvPrinter(output, arguments.options, arguments.dlv.spaced);
    }
    return (arguments.format == "text" ? makeTextPrinter : makeCompetitionPrinter)(output, arguments.options);
}

Summary solveWatched(Input& input, Arguments& arguments, Printer& printer) {
    StatusLine status;
    Supervisor supervisor{printer, status};
    const Watchdog watchdog{arguments.limits, [&] { supervisor.showProgress(); },
                            [&](std::string_view cause) {
                                status.print(Failure{"dlpa-solve", cause}.what());
                                supervisor.stop();
                            }};
    GroundProgram program = loadProgram(input);
    resolve(arguments, program);
    printer.onProgram(program);
    if (arguments.format == "dlv") {
        return solveAsDlv(program, arguments.options, arguments.dlv, supervisor);
    }
    return solve(program, arguments.options, supervisor);
}

ExitStatus run(Arguments arguments) {
    Input input{arguments.file};
    FileOutput output{"-"};
    std::unique_ptr<Printer> printer = makePrinter(arguments, input.name(), output);
    if (!arguments.csvFolder.empty()) {
        printer = withCsvTables(std::move(printer), arguments.csvFolder, output, arguments.options);
    }
    const Summary summary = solveWatched(input, arguments, *printer);
    const ExitStatus status = printer->finish(summary);
    output.commit();
    if (!printer->showsExplanations()) {
        fmt::print(stderr, "{}", summary.explanation ? describe(*summary.explanation) : describe(summary.costShares));
    }
    if (arguments.statistics) {
        printStatistics({{"answers", summary.answers},
                         {"variables", summary.variables},
                         {"loops", summary.loops},
                         {"with head cycles", summary.loopsWithHeadCycles},
                         {"decisions", summary.search.decisions},
                         {"conflicts", summary.search.conflicts},
                         {"restarts", summary.search.restarts},
                         {"reductions", summary.search.reductions},
                         {"mode switches", summary.search.modeSwitches},
                         {"vivified", summary.search.vivified},
                         {"eliminated", summary.search.eliminated},
                         {"minimality checks", summary.search.modelChecks}});
    }
    return status;
}

} // namespace
} // namespace dlpa::solver

int main(int argc, char** argv) {
    using namespace dlpa::solver;
    return dlpa::runTool("dlpa-solve", [&] { return run(readArguments(argc, argv)); });
}
