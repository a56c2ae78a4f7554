#include "common/base/failure.hpp"
#include "common/tool/command_line.hpp"
#include "common/tool/status_line.hpp"
#include "common/tool/tool.hpp"
#include "common/tool/warning_flags.hpp"
#include "common/tool/watchdog.hpp"
#include "grounder/tool/delivery.hpp"
#include "grounder/tool/table_options.hpp"

namespace dlpa::grounder {
namespace {

struct Arguments {
    std::vector<std::string> files;
    TableOptions tables;
    std::string output = "-";
    std::string format;
    std::string cache;
    std::optional<Integer> cacheMegabytes = 1024;
    bool statistics = false;
    bool profile = false;
    ResourceLimits limits;
    Options options;
};

Arguments readArguments(int argc, const char* const* argv) {
    Arguments arguments;
    std::string dialect;
    bool noMagic = false;
    WarningFlags warnings;
    CommandLine line{"dlpa-ground", "Grounds an answer set program.",
                     "  dlpa-ground encoding.dl data.dl | dlpa-solve\n"
                     "  dlpa-ground -N 100 -o program.dlpg program.dl\n"
                     "  dlpa-ground --format=aspif program.lp | clasp"};
    line.files(arguments.files, "The parts of the program; none, or -, is standard input");
    line.text("-o,--output", "FILE", arguments.output, "Write to FILE, which is replaced only when complete");
    line.choice("--format", {"dlpg", "text", "json", "aspif", "smodels"}, arguments.format,
                "The ground format (default dlpg, but text on a terminal)");
    line.choice("--dialect", {"dlv", "core2"}, dialect,
                "The meaning of the paper, or of ASP-Core-2 and gringo (default: by syntax)");
    line.naturalNumber("-N,--maxint", "N", arguments.options.maxInt, "Let arithmetic and #int range over 0..N");
    line.texts("-c,--const", "NAME=TERM", arguments.options.constants, "Define a constant, overriding #const");
    arguments.tables.declare(line);
    line.text("--cache", "DIR", arguments.cache, "Keep ground programs in DIR, and reuse one if the input is the same");
    line.naturalNumber("--cache-size", "MB", arguments.cacheMegabytes, "Bound the size of the cache (default 1024)");
    warnings.declare(line);
    line.flag("--stats", arguments.statistics, "Print the size of the ground program to standard error");
    line.flag("--profile", arguments.profile, "Print time, instances, output and join order by rule to standard error");
    line.threads(arguments.options.threads, "Ground with N threads; the result is the same (default 1)");
    line.flag("--no-magic", noMagic, "Ground all of the program even if its query needs only a part");
    line.seconds("--time-limit", arguments.limits.seconds,
                 "Stop after S seconds, and name the rules that were growing");
    line.naturalNumber("--memory-limit", "MB", arguments.limits.megabytes, "Likewise once this much memory is in use");
    line.parse(argc, argv);
    arguments.options.magicSets = !noMagic;
    arguments.options.dialect = dialectNamed(dialect);
    arguments.options.warnings = warnings.check(line);
    if (arguments.files.empty()) {
        arguments.files.emplace_back("-");
    }
    arguments.tables.check(line, arguments.files);
    return arguments;
}

void printStatisticsOf(const Statistics& counted) {
    printStatistics({{"facts", counted.facts},
                     {"atoms", counted.atoms},
                     {"rules", counted.rules},
                     {"weak constraints", counted.weakConstraints},
                     {"aggregates", counted.aggregates},
                     {"sets met", counted.setsMet},
                     {"sets written", counted.setsWritten},
                     {"instantiation size", counted.size},
                     {"join matches", counted.matches}});
}

void groundAndWrite(Arguments arguments) {
    std::vector<SourceFile> files;
    for (const std::string& path : arguments.files) {
        Input input{path};
        files.push_back({input.name(), input.takeSource()});
    }
    arguments.options.tables = arguments.tables.fetch();
    FileOutput output{arguments.output};
    const std::string_view usual = output.isTerminal() ? "text" : "dlpg";
    const Destination destination{output, arguments.format.empty() ? usual : arguments.format};
    // Only these can say that the program is good for nothing but its query.
    arguments.options.magicSets &= destination.format == "dlpg" || destination.format == "json";
    std::optional<Statistics> counted;
    if (arguments.cache.empty()) {
        counted = deliver(std::move(files), arguments.options, destination);
    } else {
        const auto mostBytes = static_cast<std::uintmax_t>(std::min(*arguments.cacheMegabytes, greatestInteger >> 20))
                               << 20U;
        counted = deliverThroughCache(std::move(files), arguments.options, {arguments.cache, mostBytes}, destination);
        printStatistics(arguments.statistics ? std::vector<Statistic>{{"cache hits", counted ? 0U : 1U}}
                                             : std::vector<Statistic>{});
    }
    if (arguments.statistics && counted) {
        printStatisticsOf(*counted);
    }
}

ExitStatus run(Arguments arguments) {
    Profile profile{arguments.profile};
    arguments.options.profile = &profile;
    StatusLine status;
    arguments.options.warnings.report = [&](const std::string& report) { status.print(report); };
    const auto printProfile = [&] { status.print(arguments.profile ? profile.table() : ""); };
    try {
        const Watchdog watchdog{arguments.limits, [&] { status.show(profile.progress()); },
                                [&](std::string_view cause) {
                                    status.print(Failure{"dlpa-ground", cause}.what() + profile.growingRules());
                                    printProfile();
                                }};
        groundAndWrite(arguments);
    } catch (const Failure&) {
        throw;
    } catch (const std::exception&) {
        status.print(profile.growingRules()); // out of memory, or past a limit of the format
        throw;
    }
    printProfile();
    return ExitStatus::Finished;
}

} // namespace
} // namespace dlpa::grounder

int main(int argc, char** argv) {
    using namespace dlpa::grounder;
    return dlpa::runTool("dlpa-ground", [&] { return run(readArguments(argc, argv)); });
}
