#include "solver/cluster/command.hpp"

#include "common/base/failure.hpp"
#include "common/base/formatted.hpp"
#include "common/formats/load.hpp"
#include "common/tool/warning_flags.hpp"
#include "common/tool/watchdog.hpp"
#include "solver/cluster/coordinator.hpp"
#include "solver/cluster/worker.hpp"
#include "solver/output/csv_printer.hpp"
#include "solver/output/supervisor.hpp"
#include "solver/tool/request.hpp"

namespace dlpa::cluster {
namespace {

constexpr std::size_t cubesPerWorker = 8;
constexpr double usualCubeTime = 60;
constexpr Integer mostCubes = 100000;

struct Arguments {
    std::string file = "-";
    std::string format = "text";
    solver::CsvOptions tables;
    std::string folder;
    std::string job;
    bool statistics = false;
    ResourceLimits limits;
    Plan plan;
    Scheduler scheduler;
    solver::Request request;
    WarningOptions warnings;
};

Arguments readArguments(int argc, const char* const* argv) {
    Arguments arguments;
    Scheduler& scheduler = arguments.scheduler;
    std::optional<Integer> cubes;
    std::optional<double> cubeTime;
    WarningFlags warnings;
    CommandLine line{"dlpa-cluster",
                     "Splits a ground program into jobs for GNU parallel or Slurm, and merges the results.",
                     "  dlpa-ground encoding.lp data.lp | dlpa-cluster\n"
                     "  dlpa-cluster --hosts machines.txt -n 0 program.dlpg\n"
                     "  dlpa-cluster --slurm -j 64 --engine-option=--partition=short program.dlpg"};
    line.file(arguments.file, "The ground program; none, or -, is standard input");
    line.text("--hosts", "FILE", scheduler.hostsFile, "Use the SSH hosts in this list of GNU parallel's");
    line.flag("--slurm", scheduler.slurm, "Submit Slurm job arrays");
    line.naturalNumber("-j,--jobs", "N", scheduler.jobs, "At most N jobs at a time; with --hosts, on each host");
    line.threads(scheduler.threads, "Threads for each job (default 1)");
    line.texts("--engine-option", "OPTION", scheduler.options, "Pass this on to parallel or sbatch");
    line.text("--folder", "DIR", arguments.folder, "Keep the run in DIR, or resume the one that is there");
    line.naturalNumber("--cubes", "N", cubes, "Split into about N cubes at first (default 8 for each worker)");
    line.seconds("--cube-time", cubeTime, "Split a cube again after S seconds; 0 for never (default 60)");
    arguments.request.declare(line);
    line.choice("--format", {"text", "json", "competition"}, arguments.format,
                "How to print the answer (default text)");
    arguments.tables.declare(line);
    line.seconds("--time-limit", arguments.limits.seconds, "Stop after S seconds, with the best answer so far");
    warnings.declare(line);
    line.flag("--stats", arguments.statistics, "Print figures on the jobs to standard error");
    line.text("--job", "NAME", arguments.job, "Do one job of the run in the current folder; the engines call this");
    line.parse(argc, argv);
    arguments.request.check(line);
    arguments.warnings = warnings.check(line);
    arguments.tables.check(line, arguments.warnings);
    if (scheduler.slurm && !scheduler.hostsFile.empty()) {
        line.reject("--hosts and --slurm exclude each other");
    }
    for (const std::optional<Integer> count : {cubes, scheduler.jobs}) {
        if (count == 0 || count > mostCubes) {
            line.reject(formatted("--cubes and --jobs take a number from 1 to {}", mostCubes));
        }
    }
    arguments.plan = {cubes ? static_cast<std::size_t>(*cubes) : cubesPerWorker * scheduler.expectedWorkers(),
                      cubeTime.value_or(usualCubeTime)};
    return arguments;
}

/// The same command finds the same folder again.
std::string usualFolder(const Subject& subject) {
    const Stamp stamp = subject.stamp(0);
    return formatted("dlpa-run-{:016x}", stamp.program ^ stamp.question);
}

solver::Summary solveInFolder(Arguments& arguments, Input& input, solver::Printer& printer, Progress& progress) {
    const Subject subject{input.takeRest(), arguments.request.words()};
    const std::string path = arguments.folder.empty() ? usualFolder(subject) : arguments.folder;
    StatusLine status;
    GroundProgram program; // the supervisor may hold an answer that points into it
    solver::Supervisor supervisor{printer, status};
    const Watchdog watchdog{
        arguments.limits,
        [&] {
            supervisor.showProgress(
                formatted("{} results, {} cubes open", progress.results.load(), progress.openCubes.load()));
        },
        [&](std::string_view cause) {
            status.print(Failure{"dlpa-cluster", cause, "the same command resumes the run from " + path}.what());
            supervisor.stop();
        }};
    program = [&] {
        Input copy{input.name(), subject.program};
        return loadProgram(copy);
    }();
    if (program.isInSteps()) {
        throw Failure{"dlpa-cluster", "a program in steps is not supported", "solve it with dlpa-solve"};
    }
    arguments.request.resolve(program, arguments.warnings);
    arguments.warnings.report = [&](const std::string& report) { status.print(report); };
    WarningReporter warnings{std::move(arguments.warnings)};
    if (program.heuristicCount() > 0) {
        warnings.give(Warning::Ignored, "dlpa-cluster", "#heuristic is ignored", "dlpa-solve follows it");
        warnings.rejectIfErrors("dlpa-cluster");
    }
    printer.onProgram(program);
    const RunFolder folder{path, subject};
    arguments.folder = path;
    return coordinate(program, arguments.request.options(), arguments.plan,
                      {folder, arguments.scheduler, warnings, progress}, supervisor);
}

ExitStatus run(Arguments arguments) {
    if (!arguments.job.empty()) {
        work(arguments.job);
        return ExitStatus::Finished;
    }
    arguments.scheduler.check();
    const bool keepsFolder = !arguments.folder.empty();
    Input input{arguments.file};
    FileOutput output{"-"};
    const solver::Options& options = arguments.request.options();
    std::unique_ptr<solver::Printer> printer = makePrinter(
        arguments.format, output, options, {input.name(), arguments.limits.seconds, arguments.request.countsAnswers()});
    if (!arguments.tables.folder.empty()) {
        printer = withCsvTables(std::move(printer), arguments.tables, output, options);
    }
    Progress progress;
    const ExitStatus status = printer->finish(solveInFolder(arguments, input, *printer, progress));
    output.commit();
    if (std::error_code ignored; !keepsFolder) { // only now is the answer safe without it
        std::filesystem::remove_all(arguments.folder, ignored);
    }
    if (arguments.statistics) {
        printStatistics({{"rounds", progress.rounds},
                         {"results", progress.results},
                         {"splits", progress.splits},
                         {"refused", progress.refused}});
    }
    return status;
}

} // namespace

int runCommand(int argc, const char* const* argv) {
    return runTool("dlpa-cluster", [&] { return run(readArguments(argc, argv)); });
}

} // namespace dlpa::cluster
